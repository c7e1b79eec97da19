namespace ExactPhf.Campaigns;

/// <summary>Writes a campaign's scripts for Slurm and GNU parallel.</summary>
internal static class JobScripts
{
    public const string Slurm = "slurm.sh", Commands = "commands.txt";

    /// <summary>Refuses a path that cannot stand on one line of a script.</summary>
    public static void Check(string path)
    {
        if (path.Any(char.IsControl))
            throw new ExactPhfException("A campaign's path cannot hold a line break or another control character.");
    }

    /// <param name="campaign">The campaign.</param>
    /// <param name="program">The words that start this program.</param>
    public static void Write(Campaign campaign, string[] program)
    {
        string folder = campaign.Files.Folder, run = $"{string.Join(' ', program.Select(Quote))} campaign run {Quote(folder)} --shard";
        AtomicFile.WriteText(Path.Combine(folder, Slurm), writer => writer.Write($$"""
            #!/bin/sh
            #SBATCH --job-name=exactphf
            #SBATCH --array=0-{{campaign.Plan.Shards - 1}}
            #SBATCH --requeue
            # Is there a {{campaign.Plan.Problem}}? Submit with sbatch; to rerun shards 3 and 7, with sbatch --array=3,7.
            exec {{run}} "$SLURM_ARRAY_TASK_ID" --threads "${SLURM_CPUS_PER_TASK:-1}"

            """));
        AtomicFile.WriteText(Path.Combine(folder, Commands), writer =>
        {
            for (int shard = 0; shard < campaign.Plan.Shards; shard++)
                writer.WriteLine($"{run} {shard} --threads 1");
        });
    }

    public static string Quote(string word) => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
