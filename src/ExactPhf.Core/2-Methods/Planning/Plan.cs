using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Planning;

/// <summary>
/// A family that the planner expects a step to give. It is only sizes, and counts for nothing until
/// the verifier has accepted it.
/// </summary>
internal sealed class Plan
{
    private Node? accepted;

    public Plan(string step, Sizes sizes, Plan[] from, params int[] numbers)
    {
        Step = step;
        Sizes = sizes;
        Rows = sizes.Rows;
        Columns = sizes.Columns;
        From = from;
        Numbers = numbers;
        foreach (var ingredient in from)
        {
            Depth = Math.Max(Depth, ingredient.Depth + 1);
            UsesAtlas |= ingredient.UsesAtlas;
        }
    }

    /// <summary>Makes the node of a plan whose parameters are only read or computed when needed.</summary>
    public delegate Node Loader(int threads, CancellationToken token);

    public string Step { get; }

    public Sizes Sizes { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Symbols => Sizes.Symbols;

    public Plan[] From { get; }

    public int[] Numbers { get; }

    public int Depth { get; init; } = 1;

    /// <summary>Whether it or any ingredient is read from the atlas.</summary>
    public bool UsesAtlas { get; init; }

    public Loader? Load { get; init; }

    /// <summary>A family that is at hand, as an ingredient.</summary>
    public static Plan Of(Family family)
    {
        var root = family.Derivation?.Root;
        var sizes = family.Problem.Sizes;
        NodeClaim AsArray() => new(ExplicitArray.Name, sizes, [], [.. family.Array.Cells.SelectMany(row => row)]);

        return new Plan(root?.Claim.Step ?? ExplicitArray.Name, sizes, [])
        {
            Depth = root?.Depth ?? 1,
            UsesAtlas = family.Source == Stock.AtlasName,
            Load = (threads, token) => root ?? Node.Accept(AsArray(), threads, token),
        };
    }

    /// <summary>Has the verifier check it and its ingredients, each once.</summary>
    /// <exception cref="RejectedException">The planner or the atlas is at fault.</exception>
    public Node Accept(int threads, CancellationToken token)
    {
        if (accepted is not null)
            return accepted;
        if (Load is not null)
            return accepted = Load(threads, token);
        Node[] ingredients = [.. From.Select(ingredient => ingredient.Accept(threads, token))];
        return accepted = Node.Accept(new NodeClaim(Step, Sizes, ingredients, Numbers), threads, token);
    }

    /// <summary>The verified family, over the question's alphabet and of its type.</summary>
    public Family Build(Question question, string source, int threads, CancellationToken token)
    {
        var node = Accept(threads, token);
        int columns = question.Goal == Goal.FewestRows ? question.Size : Math.Min(Columns, Limits.Size);
        var wanted = new Problem(Rows, columns, question.Symbols, question.Type).Sizes;
        if (wanted.ToString() == Sizes.ToString())
            return Family.Of(node, source);
        return Family.Of(Node.Accept(new NodeClaim(Weakening.Name, wanted, [node], []), threads, token), source);
    }
}
