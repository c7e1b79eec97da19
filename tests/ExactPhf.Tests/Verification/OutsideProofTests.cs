namespace ExactPhf.Tests.Verification;

public class OutsideProofTests
{
    private const string Sizes = "-N 3 -n 7 -m 3 -w 3";

    [NeedsProgramFact("cadical")]
    public void A_proof_by_cadical_checks_in_text_and_in_binary()
    {
        using var folder = new TempFolder();
        Tool.Run($"export {Sizes} -o", folder["model.cnf"]);
        var solved = External.Run("cadical", ["--plain", "--no-binary", folder["model.cnf"], folder["proof.drat"]]);
        Assert.Equal(20, solved.Code);
        var steps = AddHints(Clauses(folder["model.cnf"]), Clauses(folder["proof.drat"])).ToList();
        File.WriteAllLines(folder["text.lrat"], steps.Select(step => string.Join(' ', step)));
        var binary = steps.SelectMany(step => step.SelectMany(Encode).Prepend((byte)'a'));
        File.WriteAllBytes(folder["binary.lrat"], [.. binary]);

        Assert.All(["text.lrat", "binary.lrat"], name =>
        {
            var imported = Tool.Run($"import --lrat {Sizes} --json --certificate", folder["proof.cert"], folder[name]);
            Assert.Equal((1, "certificate"), (imported.Code, (string)imported.Json["evidence"]!));
            Assert.Equal(0, Tool.Run("check", folder["proof.cert"], "--extract", folder["out"]).Code);
            Assert.Equal(File.ReadAllText(folder["model.cnf"]), File.ReadAllText(folder["out/formula.cnf"]));
            Assert.Equal(File.ReadAllLines(folder["text.lrat"]), File.ReadAllLines(folder["out/proof.lrat"]));
            Tool.Run("import --lrat -N 3 -n 6 -m 3 -w 3", folder[name]).AssertRefused("does not refute");
        });
    }

    private static List<int[]> Clauses(string path) =>
        [.. File.ReadLines(path).Where(line => line[0] is not ('c' or 'p' or 'd')).Select(Literals)];

    private static int[] Literals(string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse).SkipLast(1)];

    private static IEnumerable<byte> Encode(int number)
    {
        int code = 2 * Math.Abs(number) + (number < 0 ? 1 : 0);
        for (; code >= 128; code >>= 7)
            yield return (byte)(code | 128);
        yield return (byte)code;
    }

    // Debian's CaDiCaL writes DRAT, which lacks only the hints: the clauses that unit propagation uses, in order.
    private static IEnumerable<int[]> AddHints(List<int[]> clauses, List<int[]> lemmas)
    {
        foreach (int[] lemma in lemmas)
        {
            var truths = lemma.Select(literal => -literal).ToHashSet();
            var hints = new List<int>();
            for (int index = 0, idle = 0; ; index = (index + 1) % clauses.Count)
            {
                Assert.True(idle++ <= clauses.Count, "the lemma does not follow by propagation");
                int[] open = [.. clauses[index].Where(literal => !truths.Contains(-literal))];
                if (open.Length > 1 || open.Any(truths.Contains))
                    continue;
                hints.Add(index + 1);
                if (open.Length == 0)
                    break;
                truths.Add(open[0]);
                idle = 0;
            }
            clauses.Add(lemma);
            yield return [clauses.Count, .. lemma, 0, .. hints, 0];
        }
    }
}
