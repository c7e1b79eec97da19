using ExactPhf.Planning;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Constructions;

/// <summary>What a reader is told about a planned family.</summary>
internal static class Story
{
    /// <summary>The method that would give the plan by itself, or the atlas if the plan rests on that.</summary>
    public static string SourceOf(Plan plan)
    {
        if (plan.UsesAtlas)
            return Stock.AtlasName;
        return plan.Step switch
        {
            Digits.Name => DigitsMethod.MethodName,
            OneRow.Name or ReedSolomon.Name or LinearForms.Name => LinearCode.MethodName,
            _ => RecursiveChain.MethodName,
        };
    }

    /// <summary>The last step of a derivation, in a few words. Null for a plain array.</summary>
    public static string? Of(Family family)
    {
        if (family.Derivation?.Root is not { } root)
            return null;
        var node = root is Weakening ? root.Claim.From[0] : root;
        int[] numbers = node.Claim.Numbers;
        return node switch
        {
            OneRow => "a symbol for each column",
            Digits => $"digits in base {node.Symbols}",
            ReedSolomon => $"the Reed-Solomon code of dimension {numbers[1]} over GF({numbers[0]})",
            LinearForms => $"a linear code of dimension {numbers[1]} over GF({numbers[0]})",
            ExplicitArray => $"part of a {node.Claim.Sizes}",
            { Claim.From: [] } => $"the step {node.Claim.Step}",
            _ => $"the step {node.Claim.Step} on "
                + string.Join(" and ", node.Claim.From.Select(ingredient => ingredient.Claim.Sizes)),
        };
    }
}
