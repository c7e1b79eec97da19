using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ExactPhf.Tests.Support;

/// <summary>
/// Compiles small programs as a user's project would, and runs them on today's libraries. They run in
/// a second process, this assembly's own, since each needs the console and the current folder to itself.
/// </summary>
internal static class Programs
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly MetadataReference[] Framework =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static string[] Libraries { get; } = ["ExactPhf.Verifier", "ExactPhf.Core", "ExactPhf.Solvers"];

    public static MetadataReference[] Today { get; } =
    [
        .. Libraries.Select(name =>
            MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, $"{name}.dll"))),
    ];

    public static CSharpCompilation Parse(string source, IEnumerable<MetadataReference> libraries) =>
        CSharpCompilation.Create(
            $"program{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(source), CSharpSyntaxTree.ParseText(ImplicitUsings)],
            [.. Framework, .. libraries],
            new CSharpCompilationOptions(OutputKind.ConsoleApplication,
                nullableContextOptions: NullableContextOptions.Enable));

    /// <summary>What each program printed; or its compiler errors, or its exception.</summary>
    public static string[] Run(IReadOnlyList<CSharpCompilation> programs)
    {
        using var folder = new TempFolder();
        string[] paths = [.. programs.Select(program => folder[$"{program.AssemblyName}.dll"])];
        string[] errors = [.. programs.Zip(paths, Emit)];
        string[] compiled = [.. paths.Where((_, index) => errors[index] == "")];

        Outcome outcome = External.Run("dotnet", [typeof(Programs).Assembly.Location, .. compiled]);
        Assert.True(outcome.Code == 0, outcome.Error);
        var printed = JsonSerializer.Deserialize<Dictionary<string, string>>(outcome.Out)!;
        return [.. paths.Zip(errors, (path, error) => printed.GetValueOrDefault(path, error))];
    }

    /// <summary>The public members of the libraries that a program refers to, by their documentation ids.</summary>
    public static IEnumerable<ISymbol> MembersUsed(CSharpCompilation program)
    {
        SyntaxTree tree = program.SyntaxTrees[0];
        SemanticModel model = program.GetSemanticModel(tree);
        return tree.GetRoot().DescendantNodes()
            .Select(node => model.GetSymbolInfo(node).Symbol)
            .OfType<ISymbol>()
            .Select(symbol => ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition);
    }

    /// <summary>The public members that the libraries' public types declare.</summary>
    public static IEnumerable<ISymbol> PublicMembers(CSharpCompilation program) =>
        program.SourceModule.ReferencedAssemblySymbols
            .Where(assembly => Libraries.Contains(assembly.Name))
            .SelectMany(assembly => PublicMembers(assembly.GlobalNamespace));

    private static IEnumerable<ISymbol> PublicMembers(INamespaceOrTypeSymbol container) => container.GetMembers()
        .Where(member => member.DeclaredAccessibility == Accessibility.Public)
        .SelectMany(member => member is INamespaceOrTypeSymbol inner ? PublicMembers(inner) : [member]);

    private static string Emit(CSharpCompilation program, string path)
    {
        IEnumerable<Diagnostic> diagnostics = program.Emit(path).Diagnostics;
        return string.Join('\n', diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning));
    }

    private static void Main(string[] paths)
    {
        TextWriter console = Console.Out;
        console.Write(JsonSerializer.Serialize(paths.ToDictionary(path => path, RunInEmptyFolder)));
    }

    private static string RunInEmptyFolder(string path)
    {
        Directory.SetCurrentDirectory(Directory.CreateDirectory($"{path}.run").FullName);
        using var printed = new StringWriter { NewLine = "\n" };
        Console.SetOut(printed);
        try
        {
            AssemblyLoadContext.Default.LoadFromAssemblyPath(path).EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        }
        catch (TargetInvocationException failure)
        {
            printed.WriteLine(failure.InnerException);
        }
        return printed.ToString();
    }
}
