using System.Runtime.InteropServices;

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// One processor's sequence under improvement, with the time and the price of delay at every cut. Cut k lies before
/// job k. Every change drops the jobs that it makes worthless, so times rise and prices fall along the line.
/// </summary>
internal sealed class Line
{
    private readonly List<double> _times = [];
    private readonly List<double> _prices = [];
    private Candidate[] _jobs = [];

    public Line(IEnumerable<Candidate> jobs) => Set([.. jobs]);

    public Candidate[] Jobs => _jobs;

    public double Payoff { get; private set; }

    public double TimeAt(int cut) => _times[cut];

    public double PriceAt(int cut) => _prices[cut];

    /// <summary>What a job adds in place of the jobs between two cuts. It is 0 for one that would be dropped.</summary>
    public double Gain(Candidate job, int from, int to) =>
        job.Duration > _times[from] && job.Weight > _prices[to] ? job.GainAt(_times[from], _prices[to]) : 0;

    /// <summary>The first cut at which the price is below this, or one past the last cut.</summary>
    public int FirstCutCheaperThan(double price)
    {
        var (low, high) = (0, _prices.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _prices[middle] < price ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    public void Set(Candidate[] jobs)
    {
        _jobs = WithoutOutpriced(WithoutFinished(jobs));
        CollectionsMarshal.SetCount(_times, _jobs.Length + 1);
        CollectionsMarshal.SetCount(_prices, _jobs.Length + 1);
        _times[0] = _prices[^1] = Payoff = 0;
        for (int i = 0, back = _jobs.Length - 1; back >= 0; i++, back--)
        {
            _times[i + 1] = (_times[i] + _jobs[i].Duration) / 2;
            _prices[back] = (_prices[back + 1] + _jobs[back].Weight) / 2;
            Payoff += _jobs[i].GainAt(_times[i], 0);
        }
    }

    private static Candidate[] WithoutFinished(Candidate[] jobs)
    {
        var (kept, time) = (new Candidate[jobs.Length], 0.0);
        var count = 0;
        foreach (var job in jobs)
        {
            if (job.Duration > time)
            {
                (kept[count++], time) = (job, (time + job.Duration) / 2);
            }
        }

        return count == jobs.Length ? kept : kept[..count];
    }

    // A job that pays no more than it costs the jobs after it is better left out.
    private static Candidate[] WithoutOutpriced(Candidate[] jobs)
    {
        var (first, price) = (jobs.Length, 0.0);
        for (var i = jobs.Length - 1; i >= 0; i--)
        {
            if (jobs[i].Weight > price)
            {
                (jobs[--first], price) = (jobs[i], (price + jobs[i].Weight) / 2);
            }
        }

        return first == 0 ? jobs : jobs[first..];
    }
}
