namespace SubcontractSim.Live;

/// <summary>Tracks the requests in progress, and cancels those that a tab's newer request replaces.</summary>
/// <param name="capacity">The most requests that may be in progress at once.</param>
internal sealed class TabWork(int capacity)
{
    private readonly List<Ticket> _tickets = [];
    private readonly Lock _lock = new();

    /// <summary>
    /// Registers a request. A step request cancels the tab's earlier step requests, and a play request cancels all of
    /// the tab's earlier requests.
    /// </summary>
    /// <returns>Null if too many requests are in progress.</returns>
    public Ticket? Begin(string tab, bool isStep)
    {
        lock (_lock)
        {
            bool IsOutdated(Ticket older) => older.Tab == tab && (older.IsStep || !isStep);

            foreach (var older in _tickets.Where(IsOutdated))
            {
                // The callbacks run on another thread, and so outside the lock.
                _ = older.Source.CancelAsync();
            }

            _tickets.RemoveAll(IsOutdated);
            if (_tickets.Count >= capacity)
            {
                return null;
            }

            var ticket = new Ticket(tab, isStep, new CancellationTokenSource());
            _tickets.Add(ticket);
            return ticket;
        }
    }

    public void End(Ticket ticket)
    {
        lock (_lock)
        {
            _tickets.Remove(ticket);
        }
    }

    /// <param name="Source">Never disposed: its callbacks may still be running, and it has no timer to free.</param>
    internal sealed record Ticket(string Tab, bool IsStep, CancellationTokenSource Source);
}
