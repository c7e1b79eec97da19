using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ExactPhf.Tests.Compatibility;

/// <summary>
/// A program compiled against release 1 runs on today's libraries. The files release1/*.ref are that
/// release's reference assemblies, as its build leaves them in obj/Release/net10.0/ref, and
/// client.out.txt is what the program printed on that release. They are never regenerated.
/// </summary>
public class ReleasedProgramTests
{
    private static readonly Lazy<CSharpCompilation> Client = new(() => Programs.Parse(
        File.ReadAllText(Released("client.cs.txt")),
        Programs.Libraries.Select(name => MetadataReference.CreateFromFile(Released($"{name}.ref")))));

    [Fact]
    public void It_prints_what_it_printed_on_the_release() =>
        Assert.Equal(File.ReadAllText(Released("client.out.txt")), Programs.Run([Client.Value])[0]);

    [Fact]
    public void It_uses_every_member_that_the_release_declared()
    {
        static bool IsWrittenByHand(ISymbol member) => member switch
        {
            IMethodSymbol { AssociatedSymbol: not null } => false,
            IMethodSymbol { ContainingType.TypeKind: TypeKind.Enum } => false,
            IMethodSymbol { MethodKind: not MethodKind.Constructor } => !member.GetAttributes()
                .Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute"),
            _ => true,
        };
        IEnumerable<string> used = Programs.MembersUsed(Client.Value).Select(member => $"{member}");
        List<string> declared =
            [.. Programs.PublicMembers(Client.Value).Where(IsWrittenByHand).Select(member => $"{member}")];
        Assert.Contains("ExactPhf.ResultStore.Add(ExactPhf.Family)", declared);
        Assert.Empty(declared.Except(used));
    }

    private static string Released(string name) =>
        Repository.PathOf($"tests/ExactPhf.Tests/Compatibility/release1/{name}");
}
