namespace ExactPhf.Verifier;

/// <summary>A <c>theorem</c> section: the name of a lower bound, which must exceed the rows.</summary>
internal static class TheoremSection
{
    public const string Name = "theorem";

    public static void Check(Sizes sizes, CheckContext context)
    {
        string name = context.Reader.Word();
        RejectedException.Unless(
            Theorems.Refutes(name, sizes, context.Token), $"the theorem does not refute {sizes}");
    }
}
