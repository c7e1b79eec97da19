using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Verification;

/// <summary>
/// Keeps the verifier auditable: what it uses, what others borrow from it, and what its page calls
/// things.
/// </summary>
public class VerifierShapeTests
{
    private static readonly Assembly Trusted = typeof(Certificate).Assembly;

    [Fact]
    public void The_verifier_references_only_the_framework()
    {
        Assert.All(Trusted.GetReferencedAssemblies(), name => Assert.StartsWith("System.", name.Name));
        string project = Repository.PathOf("src/ExactPhf.Verifier/ExactPhf.Verifier.csproj");
        Assert.DoesNotContain("Reference ", File.ReadAllText(project));
    }

    // A rule that the search shared with its checker could be wrong in both.
    [Fact]
    public void Other_projects_borrow_only_the_listed_types()
    {
        string[] shared =
        [
            "CellFormula", "LiftingPlan", "OpenRequirement", "Pattern", "PlainSearch", "Requirements", "Sizes",
            "Restrictions", "Theorems", "TokenReader", "VariantTheorems",
        ];
        string[] toAskForAVerdict =
        [
            "Certificate", "CheckContext", "Claims", "FamilyCheck", "FamilySection", "Finding", "LiftingCheck",
            "LiftingLimits", "MemoryBudget", "RejectedException", "SectionKind", "SubtreeShare",
            "CoveringCheck", "IndexScan", "Interaction", "VariantClause",
        ];
        var borrowed = Borrowed(typeof(Family).Assembly).Union(Borrowed(typeof(Solvers.Solver).Assembly));
        Assert.Empty(borrowed.Except(shared).Except(toAskForAVerdict));
        Assert.Contains("Pattern", borrowed);
    }

    [Fact]
    public void Each_rule_of_the_page_is_a_method_of_that_name()
    {
        const BindingFlags Any =
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;
        var members = Trusted.GetTypes()
            .SelectMany(type => type.GetMembers(Any), (type, member) => $"{type.Name.Split('`')[0]}.{member.Name}")
            .ToHashSet();
        string page = File.ReadAllText(Repository.PathOf("docs/certificates.md"));
        string[] named = [.. Regex.Matches(page, @"`([A-Z]\w+\.[A-Z]\w+)`").Select(match => match.Groups[1].Value)];
        Assert.Empty(named.Except(members).Except([Trusted.GetName().Name]));
        Assert.True(named.Length > 30);
    }

    private static List<string> Borrowed(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        return [.. metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Where(type => metadata.GetString(type.Namespace) == typeof(Certificate).Namespace)
            .Select(type => metadata.GetString(type.Name))];
    }
}
