using ExactPhf.Storage;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>
/// What the verifier made of a store. Each claim is listed once, with its best evidence, as in
/// <c>no PHF(5;11,3,3) exists (certificate)</c>.
/// </summary>
public sealed class StoreCheck
{
    private readonly OrderedDictionary<string, (Standing Standing, string Evidence)> claims = [];
    private readonly List<string> faults = [];
    private readonly Shelves seen = new();

    private StoreCheck() { }

    // From the weakest to the strongest.
    private enum Standing { Uncertified, PassedOver, Established }

    /// <summary>The claims that the verifier has established: families, theorems and certificates.</summary>
    public IReadOnlyList<string> Established => With(Standing.Established);

    /// <summary>The claims that rest on the word of a search or a solver.</summary>
    public IReadOnlyList<string> Uncertified => With(Standing.Uncertified);

    /// <summary>The claims whose certificates take long to check, and were only matched to their hashes.</summary>
    public IReadOnlyList<string> PassedOver => With(Standing.PassedOver);

    /// <summary>A line for each damaged file, rejected certificate or contradiction.</summary>
    public IReadOnlyList<string> Faults => faults;

    internal static StoreCheck Of(string[] paths, bool includeLong, SearchSettings settings, CancellationToken token)
    {
        var check = new StoreCheck();
        foreach (var (index, path) in paths.Index())
        {
            string place = $"fact {index + 1} of {paths.Length}";
            settings.Report?.Invoke(place);
            var placed = settings with { Report = detail => settings.Report?.Invoke($"{place}: {detail}") };
            try
            {
                check.Examine(path, includeLong, placed, token);
            }
            catch (RejectedException rejection)
            {
                check.faults.Add($"The certificate of '{path}' is rejected: {rejection.Message}");
            }
            catch (ContradictionException contradiction)
            {
                check.faults.Add(contradiction.Message);
            }
        }
        return check;
    }

    private void Examine(string path, bool includeLong, SearchSettings settings, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        if (StoreFiles.TryRead(path, faults.Add, token) is not { } fact)
            return;
        if (fact.Refutation is not { } refutation)
        {
            StoreFiles.Learn(path, fact, seen);
            Record($"{fact.Family!.Problem} exists", Standing.Established, "family");
            return;
        }
        string claim = $"no {refutation.Problem} exists";
        Standing standing = Judge(refutation, claim, includeLong, settings, token);
        StoreFiles.Learn(path, fact, seen);
        Record(claim, standing, refutation.Evidence.Name());
    }

    private static Standing Judge(
        Refutation refutation, string claim, bool includeLong, SearchSettings settings, CancellationToken token)
    {
        // Reading a fact has evaluated its theorem.
        if (refutation.CertificatePath is not { } certificate)
            return refutation.Evidence == Evidence.Theorem ? Standing.Established : Standing.Uncertified;
        if (!includeLong && Certificate.IsLong(certificate, token))
            return Standing.PassedOver;
        if (!Certificate.Check(certificate, settings.Threads, settings.Report, token).Contains(claim))
            throw new RejectedException($"it does not refute {refutation.Problem}");
        return Standing.Established;
    }

    private void Record(string claim, Standing standing, string evidence)
    {
        if (!claims.TryGetValue(claim, out var twin) || twin.Standing < standing)
            claims[claim] = (standing, evidence);
    }

    private string[] With(Standing standing) =>
    [
        .. claims.Where(claim => claim.Value.Standing == standing)
            .Select(claim => $"{claim.Key} ({claim.Value.Evidence})"),
    ];
}
