using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;
using SubcontractSim.Studies.Storage.Folders;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Studies;

/// <summary>The runner's loop, with slots whose answers the test gives by hand.</summary>
public sealed class StudyRunnerTests : Workspace
{
    private const int Replications = 30;

    [Fact]
    public async Task The_batch_of_a_lost_slot_goes_to_a_slot_that_joins_later()
    {
        using var study = new OpenStudy(PathTo("out"));
        var lost = new HeldSlot();
        study.Runner.Add(lost);
        var running = study.RunAsync(CancellationToken.None);

        await lost.Batch;
        lost.Lose();
        study.Runner.Add(new InstantSlot());
        await running;

        Assert.Equal(Enumerable.Range(1, Replications), study.StoredReplications);
        Assert.Equal(0, study.Runner.Progress.PlayedBy["held"]);
        Assert.Equal(Replications, study.Runner.Progress.PlayedBy["instant"]);
    }

    [Fact]
    public async Task Results_that_come_after_a_cancellation_are_stored_and_no_more_are_asked_for()
    {
        using var study = new OpenStudy(PathTo("out"));
        using var cancellation = new CancellationTokenSource();
        var slot = new HeldSlot();
        study.Runner.Add(slot);
        var running = study.RunAsync(cancellation.Token);

        var batch = await slot.Batch;
        await cancellation.CancelAsync();
        slot.Answer.SetResult(Results(batch));
        await running;

        Assert.Equal([1], study.StoredReplications);
        Assert.Equal(1, study.Runner.Progress.Done);
    }

    [Fact]
    public async Task A_cancellation_ends_a_study_that_has_no_slots()
    {
        using var study = new OpenStudy(PathTo("out"));
        using var cancellation = new CancellationTokenSource();
        var running = study.RunAsync(cancellation.Token);
        Assert.False(running.IsCompleted);

        await cancellation.CancelAsync();
        await running;

        Assert.Empty(study.StoredReplications);
    }

    [Fact]
    public async Task An_error_in_one_slot_ends_the_study_and_cancels_the_others()
    {
        using var study = new OpenStudy(PathTo("out"));
        var broken = new HeldSlot();
        var other = new HeldSlot();
        study.Runner.Add(broken);
        study.Runner.Add(other);
        var running = study.RunAsync(CancellationToken.None);

        await other.Batch;
        broken.Answer.SetException(new FormatException());

        await Assert.ThrowsAsync<FormatException>(() => running);
        Assert.True(other.Cancellation.IsCancellationRequested);
    }

    [Fact]
    public async Task A_study_ends_with_an_error_if_its_actor_system_ends()
    {
        using var study = new OpenStudy(PathTo("out"));
        study.Runner.Add(new HeldSlot());
        var running = study.RunAsync(CancellationToken.None);

        await study.Actors.Terminate();

        await Assert.ThrowsAsync<RoundFailedException>(() => running);
    }

    [Fact]
    public async Task A_failing_policy_stops_the_study_even_if_results_are_always_waiting()
    {
        using var study = new OpenStudy(PathTo("out"), externalPolicy: "mine");
        study.Runner.Add(new FailingSlot());

        await study.RunAsync(CancellationToken.None);

        // The batches have 1, 4 and 16 trials, and the third brings the tenth failure.
        Assert.Equal("mine", study.Runner.Brake.FailingPolicy);
        Assert.Equal(21, study.Runner.Progress.Done);
    }

    private static IReadOnlyList<TrialResult> Results(IReadOnlyList<Trial> batch) =>
        [.. batch.Select(trial => new TrialResult(trial, [new RunRecord(RunStatus.Optimal, [1])]))];

    /// <summary>A runner on the empty store of a study with one point and one policy.</summary>
    private sealed class OpenStudy : IDisposable
    {
        private readonly StudyFolder _folder;
        private readonly Store _store;

        public OpenStudy(string path, string? externalPolicy = null)
        {
            var agent = PipedInput.OneType("duration: { exponential: { mean: 1 } }");
            var file = PipedInput.Open(agent + $"study: {{ replications: {Replications}, policies: [standard] }}");
            _folder = StudyFolder.Create(path);
            var manifest = Manifest.Create("-", file, file.ReadStudy());
            if (externalPolicy is not null)
            {
                var program = ProgramRecord.Read(externalPolicy, [externalPolicy]);
                var programs = new Dictionary<string, ProgramRecord> { [externalPolicy] = program };
                manifest = manifest with { Policies = [externalPolicy], Programs = programs };
            }

            _store = _folder.OpenStore(manifest);
            Runner = new StudyRunner(_store);
        }

        public ActorSystem Actors { get; } =
            ActorSystem.Create("runner", "akka.loglevel = off\nakka.stdout-loglevel = off");

        public StudyRunner Runner { get; }

        public IEnumerable<int> StoredReplications => _store.Trials().Select(result => result.Trial.Replication);

        public Task RunAsync(CancellationToken cancellation) =>
            Runner.RunAsync(Actors, cancellation).WaitAsync(SubsimProcess.HangTimeout, CancellationToken.None);

        public void Dispose()
        {
            Actors.Dispose();
            _store.Dispose();
            _folder.Dispose();
        }
    }

    private sealed class InstantSlot : ISlot
    {
        public string Owner => "instant";

        public bool IsLost => false;

        public Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation) =>
            Task.FromResult(Results(batch));
    }

    private sealed class FailingSlot : ISlot
    {
        public string Owner => "failing";

        public bool IsLost => false;

        public Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation)
        {
            var results = batch.Select(trial => new TrialResult(trial, [RunRecord.Failed("It broke.")]));
            return Task.FromResult<IReadOnlyList<TrialResult>>([.. results]);
        }
    }

    /// <summary>Takes one batch, and holds it until the test answers. A second batch makes it throw.</summary>
    private sealed class HeldSlot : ISlot
    {
        private readonly TaskCompletionSource<IReadOnlyList<Trial>> _batch = new(
            TaskCreationOptions.RunContinuationsAsynchronously
        );

        public string Owner => "held";

        public bool IsLost { get; private set; }

        public Task<IReadOnlyList<Trial>> Batch => _batch.Task.WaitAsync(SubsimProcess.HangTimeout);

        public TaskCompletionSource<IReadOnlyList<TrialResult>> Answer { get; } = new();

        public CancellationToken Cancellation { get; private set; }

        public Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation)
        {
            Cancellation = cancellation;
            _batch.SetResult(batch);
            return Answer.Task;
        }

        public void Lose()
        {
            IsLost = true;
            Answer.SetResult([]);
        }
    }
}
