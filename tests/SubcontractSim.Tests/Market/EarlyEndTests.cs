using Akka.Actor;
using SubcontractSim.Market;

namespace SubcontractSim.Tests.Market;

/// <summary>Rounds that are cancelled, or whose marketplace or actor system ends.</summary>
public class EarlyEndTests : MarketKit
{
    private readonly TaskCompletionSource _searchStarted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _searchStopped = new(TaskCreationOptions.RunContinuationsAsynchronously);

    [Fact]
    public async Task Cancelling_ends_the_round_and_its_search_and_not_the_next_round()
    {
        using var market = new Marketplace(Sys);
        using var cancellation = new CancellationTokenSource();
        var round = PlayThreeOrdersAsync(market, new ScriptedPolicy(SearchUntilCancelled), cancellation.Token);
        await WaitForAsync(_searchStarted.Task);

        await cancellation.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() => WaitForAsync(round));
        await WaitForAsync(_searchStopped.Task);
        var nextOutcome = await PlayThreeOrdersAsync(market);
        Assert.Equal(34, nextOutcome.Payoff);
    }

    [Fact]
    public async Task A_round_that_is_already_cancelled_does_not_search()
    {
        using var market = new Marketplace(Sys);
        var cancelled = new CancellationToken(canceled: true);

        var round = PlayThreeOrdersAsync(market, new ScriptedPolicy(SearchUntilCancelled), cancelled);

        await Assert.ThrowsAsync<OperationCanceledException>(() => WaitForAsync(round));
        Assert.False(_searchStarted.Task.IsCompleted);
    }

    [Fact]
    public async Task Disposal_stops_every_actor_and_refuses_later_rounds()
    {
        using var market = new Marketplace(Sys);
        await PlayThreeOrdersAsync(market);
        List<IActorRef> actors =
        [
            .. FindActors("/user/subcontractor-*", count: 1),
            .. FindActors("/user/agents-*", count: 1),
            .. FindActors("/user/agents-*/*", count: 3),
        ];
        actors.ForEach(actor => Watch(actor));

        market.Dispose();

        var stopped = ReceiveN(actors.Count).Cast<Terminated>().Select(notice => notice.ActorRef);
        Assert.Equal(actors.ToHashSet(), stopped.ToHashSet());
        await Assert.ThrowsAsync<ObjectDisposedException>(() => PlayThreeOrdersAsync(market));
    }

    [Fact]
    public async Task Disposal_ends_a_running_round_and_its_search()
    {
        using var market = new Marketplace(Sys);
        var round = PlayThreeOrdersAsync(market, new ScriptedPolicy(SearchUntilCancelled), CancellationToken.None);
        await WaitForAsync(_searchStarted.Task);

        market.Dispose();

        await Assert.ThrowsAsync<ObjectDisposedException>(() => WaitForAsync(round));
        await WaitForAsync(_searchStopped.Task);
    }

    [Fact]
    public async Task The_end_of_the_actor_system_fails_a_running_round_and_stops_its_search()
    {
        using var market = new Marketplace(Sys);
        var round = PlayThreeOrdersAsync(market, new ScriptedPolicy(SearchUntilCancelled), CancellationToken.None);
        await WaitForAsync(_searchStarted.Task);

        await Sys.Terminate();

        await Assert.ThrowsAsync<RoundFailedException>(() => WaitForAsync(round));
        await WaitForAsync(_searchStopped.Task);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_round_fails_if_the_actor_system_has_already_ended(bool hasActorsFromEarlierRound)
    {
        using var market = new Marketplace(Sys);
        if (hasActorsFromEarlierRound)
        {
            await PlayThreeOrdersAsync(market);
        }

        await Sys.Terminate();

        var round = PlayThreeOrdersAsync(market);

        var failure = await Assert.ThrowsAsync<RoundFailedException>(() => WaitForAsync(round));
        Assert.Equal("The actor system has ended.", failure.Message);
    }

    /// <summary>Throws <see cref="TimeoutException"/> if the task hangs.</summary>
    private static Task WaitForAsync(Task task) => task.WaitAsync(SubsimProcess.HangTimeout);

    /// <summary>Like a real search, this ends when it is cancelled, and does not throw.</summary>
    private void SearchUntilCancelled(CancellationToken cancellation)
    {
        _searchStarted.SetResult();
        var wasCancelled = SpinWait.SpinUntil(() => cancellation.IsCancellationRequested, SubsimProcess.HangTimeout);
        if (wasCancelled)
        {
            _searchStopped.SetResult();
        }
    }

    private List<IActorRef> FindActors(string pathPattern, int count)
    {
        Sys.ActorSelection(pathPattern).Tell(new Identify(0), TestActor);
        return [.. ReceiveN(count).Cast<ActorIdentity>().Select(identity => identity.Subject)];
    }
}
