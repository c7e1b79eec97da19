namespace ExactPhf.Campaigns;

/// <summary>Writes a campaign's scripts for Slurm and GNU parallel.</summary>
internal static class JobScripts
{
    public const string Slurm = "slurm.sh", Commands = "commands.txt";

    /// <summary>
    /// By default Slurm refuses an array with an index above 1,000, so further shards share the
    /// tasks.
    /// </summary>
    public const int MostTasks = 1001;

    /// <param name="files">The campaign's folder.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="program">The words that start the command line.</param>
    public static void Write(CampaignFiles files, CampaignPlan plan, IEnumerable<string> program)
    {
        string run = $"{string.Join(' ', program.Select(Quote))} campaign run {Quote(files.Folder)} --shard";
        AtomicFile.WriteText(Path.Combine(files.Folder, Slurm), writer => writer.Write(SlurmScript(plan, run)));
        AtomicFile.WriteText(Path.Combine(files.Folder, Commands), writer =>
        {
            for (int shard = 0; shard < plan.Shards; shard++)
                writer.WriteLine($"{run} {shard} --threads 1");
        });
    }

    public static string Quote(string word) => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static string SlurmScript(CampaignPlan plan, string run)
    {
        const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-1}\"";
        string body = plan.Shards <= MostTasks
            ? $"exec {run} \"$SLURM_ARRAY_TASK_ID\" {Threads}"
            : $"""
                # Task i runs shards i, i + {MostTasks}, and so on. A finished shard takes no time.
                shard=$SLURM_ARRAY_TASK_ID
                while [ "$shard" -lt {plan.Shards} ]; do
                  {run} "$shard" {Threads} || exit
                  shard=$((shard + {MostTasks}))
                done
                """;
        return $"""
            #!/bin/sh
            #SBATCH --job-name=exactphf
            #SBATCH --array=0-{Math.Min(plan.Shards, MostTasks) - 1}
            #SBATCH --requeue
            # Is there a {plan.Problem}? Submit with sbatch; to rerun tasks 3 and 7, with sbatch --array=3,7.
            {body}

            """;
    }
}
