using System.Runtime.InteropServices;

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// One processor's sequence under improvement, with the time and the price of delay at every cut. Cut k lies before
/// job k. The price is the payoff that the jobs after the cut lose for each unit of time that they start later.
/// Every change drops the jobs that it makes worthless, so times rise and prices fall along the sequence.
/// </summary>
internal sealed class ProcessorSequence
{
    private readonly List<double> _times = [];
    private readonly List<double> _prices = [];

    private readonly PieceModel _model;

    public ProcessorSequence(Candidate[] jobs, PieceModel model)
    {
        _model = model;
        SetJobs(jobs);
    }

    public Candidate[] Jobs { get; private set; } = [];

    public double Payoff { get; private set; }

    public double TimeAt(int cut) => _times[cut];

    public double PriceAt(int cut) => _prices[cut];

    /// <summary>What a job adds when it is inserted at a cut. It is 0 for one that would be dropped.</summary>
    public double GainAtCut(Candidate job, int cut) => Gain(job, _times[cut], _prices[cut]);

    /// <summary>What a job adds in place of <c>Jobs[place]</c>, compared with only removing that job.</summary>
    public double GainAtPlace(Candidate job, int place) => Gain(job, _times[place], _prices[place + 1]);

    /// <summary>The first cut at which the price is below this, or one past the last cut.</summary>
    public int FirstCutCheaperThan(double price)
    {
        var low = 0;
        var high = _prices.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_prices[middle] < price)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    public void SetJobs(Candidate[] jobs)
    {
        var unfinished = WithoutFinished(jobs);
        Jobs = WithoutUnprofitable(unfinished);
        ComputeTimesAndPayoff();
        ComputePrices();
    }

    private double Gain(Candidate job, double time, double price) =>
        _model.IsWorthRunning(job, time, price) ? _model.GainAtCut(job, time, price) : 0;

    private void ComputeTimesAndPayoff()
    {
        CollectionsMarshal.SetCount(_times, Jobs.Length + 1);
        _times[0] = 0;
        Payoff = 0;
        for (var i = 0; i < Jobs.Length; i++)
        {
            _times[i + 1] = _model.End(Jobs[i], _times[i]);
            Payoff += _model.Gain(Jobs[i], _times[i]);
        }
    }

    private void ComputePrices()
    {
        CollectionsMarshal.SetCount(_prices, Jobs.Length + 1);
        _prices[^1] = 0;
        for (var i = Jobs.Length - 1; i >= 0; i--)
        {
            _prices[i] = _model.PriceBefore(Jobs[i], _prices[i + 1]);
        }
    }

    /// <summary>
    /// A copy without the jobs that finish on their private processors before their turn. It notes the times of the
    /// others.
    /// </summary>
    private Candidate[] WithoutFinished(Candidate[] jobs)
    {
        CollectionsMarshal.SetCount(_times, jobs.Length + 1);
        var kept = new Candidate[jobs.Length];
        var count = 0;
        var time = 0.0;
        foreach (var job in jobs)
        {
            if (_model.WorkLeft(job, time) > 0)
            {
                kept[count] = job;
                _times[count] = time;
                count++;
                time = _model.End(job, time);
            }
        }

        return count == jobs.Length ? kept : kept[..count];
    }

    /// <summary>
    /// Drops each job that pays no more than it costs the jobs after it. It overwrites the given array, gathering the
    /// kept jobs at its end.
    /// </summary>
    private Candidate[] WithoutUnprofitable(Candidate[] jobs)
    {
        var firstKept = jobs.Length;
        var price = 0.0;
        for (var i = jobs.Length - 1; i >= 0; i--)
        {
            var job = jobs[i];
            if (_model.IsWorthRunning(job, _times[i], price))
            {
                firstKept--;
                jobs[firstKept] = job;
                price = _model.PriceBefore(job, price);
            }
        }

        return firstKept == 0 ? jobs : jobs[firstKept..];
    }
}
