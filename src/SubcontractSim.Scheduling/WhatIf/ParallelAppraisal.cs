using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// Works out every figure of an instance, on all cores. The tasks are independent and fixed in advance, so the figures
/// do not depend on the number of cores.
/// </summary>
internal sealed class ParallelAppraisal(Appraiser appraiser, IProgress<double>? progress)
{
    private const int DurationsPerTask = 256;

    private readonly Valuation?[] _worths = new Valuation?[appraiser.Instance.Jobs.Count];
    private readonly Valuation?[] _entryWeights = new Valuation?[appraiser.Instance.Jobs.Count];
    private readonly Lock _progressLock = new();
    private Valuation? _nextProcessor;
    private int _jobsDone;

    public Appraisal Run(CancellationToken cancellation)
    {
        var tasks = Partitioner.Create(ListTasks(cancellation), EnumerablePartitionerOptions.NoBuffering);
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        try
        {
            Parallel.ForEach(tasks, options, task => task());
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The figures that were not reached stay null.
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return new Appraisal(_worths, _entryWeights, _nextProcessor);
    }

    private List<Action> ListTasks(CancellationToken cancellation)
    {
        List<Action> tasks = [() => _nextProcessor = appraiser.NextProcessor(cancellation)];
        if (appraiser.IsAntithetical)
        {
            return [.. tasks, () => AppraiseAntithetical(cancellation)];
        }

        var leftOut = new List<Candidate>();
        foreach (var job in appraiser.Instance.Sorted)
        {
            if (appraiser.IsInOptimum(job.JobIndex))
            {
                tasks.Add(() => AppraiseInOptimum(job.JobIndex, cancellation));
            }
            else
            {
                _worths[job.JobIndex] = appraiser.Worth(job.JobIndex, appraiser.Optimum);
                leftOut.Add(job);
            }
        }

        foreach (var groups in leftOut.GroupBy(job => job.Duration, job => job.JobIndex).Chunk(DurationsPerTask))
        {
            tasks.Add(() => AppraiseLeftOut(groups, cancellation));
        }

        return tasks;
    }

    private void AppraiseAntithetical(CancellationToken cancellation)
    {
        for (var job = 0; job < _worths.Length; job++)
        {
            cancellation.ThrowIfCancellationRequested();
            _worths[job] = appraiser.Worth(job, cancellation);
            Record(job, appraiser.AntitheticalEntryWeight(job));
        }
    }

    private void AppraiseInOptimum(int job, CancellationToken cancellation)
    {
        var rest = appraiser.Without(job, cancellation);
        _worths[job] = appraiser.Worth(job, rest);
        Record(job, appraiser.FindEntry(job, rest, cancellation));
    }

    private void AppraiseLeftOut(IGrouping<double, int>[] jobsByDuration, CancellationToken cancellation)
    {
        var durations = Array.ConvertAll(jobsByDuration, group => group.Key);
        new EntryCurve(appraiser.Solver, appraiser.Optimum, durations).Trace(RecordGroup, cancellation);

        void RecordGroup(int position, Entry entry)
        {
            foreach (var job in jobsByDuration[position])
            {
                cancellation.ThrowIfCancellationRequested();

                // The shared curve treats the job as a newcomer, which fails in two cases. The job cannot take an
                // opening in which it already runs. And a newcomer adds a job, which may be one too many for a proof.
                var runsInOpening = entry.Opening.Lineup.SpeedupOf(job) > 0;
                var lostProof = appraiser.Optimum.IsProved && !entry.IsProved;
                var mayBeProvedAlone = lostProof && appraiser.Solver.FitsPartitionSearch;
                var needsOwnSearch = runsInOpening || mayBeProvedAlone;
                Record(job, needsOwnSearch ? appraiser.FindEntry(job, appraiser.Optimum, cancellation) : entry);
            }
        }
    }

    private void Record(int job, Entry entry) => Record(job, appraiser.EntryWeight(job, entry));

    private void Record(int job, Valuation entryWeight)
    {
        _entryWeights[job] = entryWeight;
        lock (_progressLock)
        {
            _jobsDone++;
            progress?.Report((double)_jobsDone / _entryWeights.Length);
        }
    }
}
