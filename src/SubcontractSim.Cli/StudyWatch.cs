using SubcontractSim.Studies;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Cli;

/// <summary>Tells the user how a running study is going.</summary>
internal sealed class StudyWatch
{
    private const int FailuresNamed = 20;

    private readonly Terminal _terminal;
    private readonly StudyRunner _runner;
    private readonly Manifest _study;
    private readonly long _resumedFrom;
    private long _failures;

    public StudyWatch(Terminal terminal, StudyRunner runner, Manifest study)
    {
        (_terminal, _runner, _study, _resumedFrom) = (terminal, runner, study, runner.Progress.Done);
        runner.Stored += NameFailures;
        if (_resumedFrom > 0)
        {
            terminal.Say($"Resuming with {Tally} already stored.");
        }
    }

    /// <summary>Such as "300 of 1,000 runs". The total is a floor while the precision decides it.</summary>
    public string Tally =>
        _runner.Progress is var progress && _study.Replications.Precision is not null && progress.Done < progress.Needed
            ? $"{Count(progress.Done)} of {Count(progress.Needed)}+ runs"
            : $"{Count(progress.Done)} of {Count(progress.Needed, "run")}";

    /// <param name="workers">The number of workers now, if the study takes any.</param>
    public ProgressView Show(Func<int?> workers) => new(_terminal, elapsed =>
        {
            var (done, needed, _) = _runner.Progress;
            var rate = (done - _resumedFrom) / elapsed.TotalSeconds;
            var pace =
                rate > 0
                    ? $", {Reports.Text.Rounded.Number(rate, digits: 2)}/s, {TimeLeft((needed - done) / rate)} left"
                    : "";
            return (
                (double)done / needed,
                Tally + pace + (workers() is { } count ? $", {Count(count, "worker")}" : "")
            );
        });

    private static string TimeLeft(double seconds) =>
        seconds < 100 ? $"{Math.Ceiling(seconds):0} s"
        : seconds < 6000 ? $"{seconds / 60:0} min"
        : $"{seconds / 3600:0.#} h";

    private void NameFailures(TrialResult result)
    {
        for (var policy = 0; policy < result.Runs.Count; policy++)
        {
            if (result.Runs[policy].Error is { } error && ++_failures <= FailuresNamed)
            {
                var settings = string.Concat(_study.SettingsAt(result.Trial.Point).Select(setting => $", {setting}"));
                _terminal.Say(
                    $"error: The run at point {result.Trial.Point}{settings}, "
                        + $"replication {result.Trial.Replication}, policy {_study.Policies[policy]} failed. {error}"
                        + (_failures == FailuresNamed ? " Further failures are named only in runs.csv." : "")
                );
            }
        }
    }
}
