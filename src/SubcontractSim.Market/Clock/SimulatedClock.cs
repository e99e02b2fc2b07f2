namespace SubcontractSim.Market.Clock;

/// <summary>Why the clock wakes an agent, in the order in which it does so within one moment.</summary>
internal enum Alarm
{
    Finish,
    Arrival,
}

/// <summary>
/// The events to come: each agent's arrival, and the finish that it expects. They are given out by time, then by kind,
/// then in queue order. Times that differ only by rounding are one moment, whose time is the latest of them.
/// </summary>
internal sealed class SimulatedClock
{
    // NaN equals no other time, so it marks an agent that expects no finish.
    private static readonly Moment NoFinish = new(double.NaN);

    private readonly Agent[] _agents;
    private readonly int[] _agentsByArrival;
    private readonly Moment[] _finishes;

    // When an agent changes its expected finish, the old entry stays in this queue. The entry is skipped when it comes
    // to the front.
    private readonly PriorityQueue<int, double> _agentsByFinish = new();
    private readonly List<(Alarm Alarm, int Agent)> _present = [];
    private int _givenOut;
    private int _arrived;

    public SimulatedClock(Agent[] agents)
    {
        _agents = agents;
        _agentsByArrival = Arrivals.InOrder(agents);
        _finishes = new Moment[agents.Length];
    }

    public Moment Now { get; private set; }

    /// <summary>Whether every agent that is due at the present moment has been woken.</summary>
    public bool IsMomentOver => _givenOut == _present.Count && NextFinish > Now.Time;

    private double NextArrival =>
        _arrived < _agents.Length ? _agents[_agentsByArrival[_arrived]].Order.Arrival : double.PositiveInfinity;

    private double NextFinish
    {
        get
        {
            while (_agentsByFinish.TryPeek(out var agent, out var time))
            {
                if (_finishes[agent].Time == time)
                {
                    return time;
                }

                _agentsByFinish.Dequeue();
            }

            return double.PositiveInfinity;
        }
    }

    /// <summary>Sets when an agent expects to finish, replacing any time that it gave before.</summary>
    public void WakeAt(int agent, Moment finish)
    {
        _finishes[agent] = finish;
        _agentsByFinish.Enqueue(agent, finish.Time);
    }

    /// <summary>Gives the next agent to wake, and moves on in time if need be.</summary>
    /// <returns>False if nothing more will happen.</returns>
    public bool TryTakeNext(out (Alarm Alarm, int Agent) next)
    {
        if (_givenOut == _present.Count)
        {
            GatherNextMoment();
        }

        if (_present.Count == 0)
        {
            next = default;
            return false;
        }

        next = _present[_givenOut];
        _givenOut++;
        return true;
    }

    private void GatherNextMoment()
    {
        _present.Clear();
        _givenOut = 0;
        while (true)
        {
            var finish = NextFinish;
            var arrival = NextArrival;
            var time = Math.Min(finish, arrival);
            var isLaterMoment = _present.Count > 0 && time - Now.Time > Now.Slack;
            if (isLaterMoment || double.IsPositiveInfinity(time))
            {
                break;
            }

            var moment = finish <= arrival ? TakeFinish() : TakeArrival();
            if (moment - Now > 0)
            {
                Now = moment;
            }
        }

        if (_present.Count > 1)
        {
            _present.Sort();
        }
    }

    private Moment TakeFinish()
    {
        var agent = _agentsByFinish.Dequeue();
        var finish = _finishes[agent];
        _finishes[agent] = NoFinish;
        _present.Add((Alarm.Finish, agent));
        return finish;
    }

    private Moment TakeArrival()
    {
        var arrival = new Moment(NextArrival);
        _present.Add((Alarm.Arrival, _agentsByArrival[_arrived]));
        _arrived++;
        return arrival;
    }
}
