using ExactPhf;
using ExactPhf.Benchmarks;

if (args is ["fuzz", .. var fuzzArguments])
    return FuzzMode.Run(fuzzArguments);

// A last `--against PATH` names another build of the command, for a suite to run side by side.
string? otherCommand = args is [.., "--against", var path] ? path : null;
args = otherCommand is null ? args : args[..^2];

if (args is ["atlas", .. var words])
    return AtlasTool.Run(words);

// Each suite prints Markdown. Run from the root of the checkout, on a quiet machine.
Dictionary<string, Action> suites = new()
{
    ["engines"] = EngineSuite.Run,
    ["cubes"] = CubeSuite.Run,
    ["processes"] = () => ProcessSuite.Run(otherCommand),
    ["threads"] = SpeedupSuite.Threads,
    ["vectors"] = SpeedupSuite.Vectors,
    ["verifier"] = VerifierSuite.Families,
    ["certificates"] = VerifierSuite.Certificates,
    ["reading"] = ReadingSuite.Run,
    ["tables"] = TableSuite.Run,
    ["planner"] = TableSuite.Planning,
    ["heuristics"] = () => HeuristicSuite.Run(otherCommand),
    ["orbits"] = OrbitSuite.Run,
    ["refutations"] = () => RefutationSuite.Run(otherCommand),
    ["soak"] = SoakSuite.Run,
};
if (!args.All(suites.ContainsKey) || !File.Exists(Bench.LadderFile))
{
    Console.Error.WriteLine(
        $"Run from the root of the checkout, with any of: {string.Join(' ', suites.Keys)}. With none, all run.");
    return 2;
}
try
{
    foreach (string name in args.Length > 0 ? args : [.. suites.Keys])
    {
        Console.WriteLine($"\n## {name}\n");
        suites[name]();
    }
    return 0;
}
catch (ExactPhfException failure)
{
    Console.Error.WriteLine($"error: {failure.Message}");
    return 2;
}
