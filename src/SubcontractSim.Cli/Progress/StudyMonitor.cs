using SubcontractSim.Cli.Flags;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Cli.Progress;

/// <summary>Tells the user how far a running study has come, and which of its runs fail.</summary>
internal sealed class StudyMonitor
{
    private const double SecondsPerMinute = 60;
    private const double SecondsPerHour = 3600;

    private readonly Terminal _terminal;
    private readonly StudyRunner _runner;
    private readonly Manifest _manifest;
    private readonly long _runsAtStart;

    public StudyMonitor(Terminal terminal, StudyRunner runner, Manifest manifest, CommandLineWording wording)
    {
        _terminal = terminal;
        _runner = runner;
        _manifest = manifest;
        _runsAtStart = runner.Progress.Done;
        runner.Stored += new FailureNotice(manifest, wording, terminal).Show;
        if (_runsAtStart > 0)
        {
            terminal.Say($"Resuming with {DescribeRunCount()} already stored.");
        }
    }

    /// <summary>Such as "300 of 1,000 runs", or "300 of 1,000+ runs" if the results may call for more.</summary>
    public string DescribeRunCount()
    {
        var progress = _runner.Progress;
        var totalMayGrow = _manifest.Replications.DependOnResults && progress.Done < progress.Needed;
        if (totalMayGrow)
        {
            return $"{Count(progress.Done)} of {Count(progress.Needed)}+ runs";
        }

        return $"{Count(progress.Done)} of {Count(progress.Needed, "run")}";
    }

    /// <param name="countWorkers">Returns the number of workers now, or null if the study takes none.</param>
    public ProgressView ShowProgress(Func<int?> countWorkers) =>
        new(_terminal, elapsed => CreateReport(elapsed, countWorkers()));

    private ProgressReport CreateReport(TimeSpan elapsed, int? workerCount)
    {
        var progress = _runner.Progress;
        var text = DescribeRunCount();

        var runsPerSecond = (progress.Done - _runsAtStart) / elapsed.TotalSeconds;
        if (runsPerSecond > 0)
        {
            var secondsLeft = (progress.Needed - progress.Done) / runsPerSecond;
            text += $", {Rounded.Number(runsPerSecond, digits: 2)}/s, {DescribeDuration(secondsLeft)} left";
        }

        if (workerCount is not null)
        {
            text += $", {Count(workerCount.Value, "worker")}";
        }

        return new ProgressReport((double)progress.Done / progress.Needed, text);
    }

    /// <summary>Uses the smallest unit in which the number is below 100, or else hours.</summary>
    private static string DescribeDuration(double seconds) =>
        seconds switch
        {
            < 100 => $"{Math.Ceiling(seconds):0} s",
            < 100 * SecondsPerMinute => $"{seconds / SecondsPerMinute:0} min",
            _ => $"{seconds / SecondsPerHour:0.#} h",
        };
}
