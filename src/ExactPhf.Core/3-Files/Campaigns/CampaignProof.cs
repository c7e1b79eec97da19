using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Campaigns;

/// <summary>
/// A campaign's lifting certificate, in pieces: the trunk, which is the levels down to the cut, and a part
/// for each shard. The verifier checks each piece as soon as it is written.
/// </summary>
internal sealed class CampaignProof(
    CampaignFiles files, LiftingPlan plan, SearchSettings settings, CancellationToken token)
{
    // The trunk is held in memory, so it ends at the first level this wide.
    private const int MostTrunkBases = 200_000;

    /// <summary>
    /// Returns the cut and its classes as the verifier read them, so that the parts check against
    /// it.
    /// </summary>
    public (int Rows, List<Pattern> Classes) WriteTrunk()
    {
        AtomicFile.WriteText(files.Trunk, writer =>
        {
            List<Pattern> level = LiftingCheck.Roots(plan);
            for (int rows = 1; rows < plan.Top.Rows && level.Count < MostTrunkBases; rows++)
                level = LiftingProof.WriteLevel(writer, plan, rows, level, settings, token);
        });
        using Stream stream = Certificate.Open(files.Trunk);
        return CheckerOf(stream).Levels(0, LiftingCheck.Roots(plan));
    }

    /// <summary>Returns the part's hash, or null if there can be no part.</summary>
    public string? WritePart(int shard, int cut, List<Pattern> share)
    {
        try
        {
            AtomicFile.WriteText(files.Part(shard), writer =>
            {
                writer.WriteLine($"part {shard}");
                LiftingProof.WriteRest(writer, plan, cut, share, settings, token);
            });
            using Stream stream = Certificate.Open(files.Part(shard));
            CheckerOf(stream).Part(cut, share, shard);
            return Digest.OfFile(files.Part(shard));
        }
        catch (OutOfReachException)
        {
            return null;
        }
        catch (RejectedException) when (cut < plan.Top.Rows - 1)
        {
            // A part follows every lift and not just each class's parent, so it can meet another shard's family.
            return null;
        }
    }

    /// <summary>Joins the trunk and the parts into one certificate.</summary>
    public void Join(string path, CampaignPlan campaign) => AtomicFile.WriteText(path, writer =>
    {
        CertificateText.Begin(writer);
        CertificateText.Section(writer, "lifting", campaign.Problem, () =>
        {
            CertificateText.Include(writer, files.Trunk, token);
            writer.WriteLine($"split {campaign.Shards}");
            for (int shard = 0; shard < campaign.Shards; shard++)
                CertificateText.Include(writer, files.Part(shard), token);
        });
        CertificateText.End(writer);
    });

    private LiftingCheck CheckerOf(Stream stream) =>
        new(plan, new TokenReader(stream, token), settings.Threads, settings.Report, token);
}
