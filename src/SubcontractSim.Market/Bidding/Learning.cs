namespace SubcontractSim.Market.Bidding;

/// <summary>
/// Tries twenty shares of the weight, and comes to prefer the one that has earned most. It knows only its own bids and
/// surpluses. The rule is part of the numbers that a seed gives, and docs/algorithms.md specifies it.
/// </summary>
public sealed record Learning : BiddingStrategy
{
    public const int DefaultRounds = 2000;

    private const int Levels = 20;
    private const double ExplorationDecay = 6;

    // An estimate is the mean of its bid's first five surpluses. After that, old surpluses fade from the estimate,
    // because the other agents' bids change.
    private const int TriesAveraged = 5;

    private Learning() { }

    public static Learning Instance { get; } = new();

    /// <summary>Decides all the learner's random choices. Each agent of a draw has its own.</summary>
    public ulong RandomKey { get; init; }

    public override IBidder CreateBidder(int rounds) => new Learner(rounds, RandomKey);

    private sealed class Learner(int rounds, ulong randomKey) : IBidder
    {
        private readonly double[] _estimates = new double[Levels];
        private readonly byte[] _tries = new byte[Levels];
        private long? _round;
        private int _roundsBegun;
        private int _level;
        private bool _awaitsSurplus;

        public double Bid(long round, double weight)
        {
            if (round != _round)
            {
                _round = round;
                _roundsBegun++;
                _level = ChooseLevel();
                _awaitsSurplus = true;
            }

            return ShareOfWeight((_level + 1.0) / Levels, weight);
        }

        public void Observe(long round, double surplus)
        {
            if (round != _round || !_awaitsSurplus)
            {
                return;
            }

            _awaitsSurplus = false;
            if (_tries[_level] < TriesAveraged)
            {
                _tries[_level]++;
            }

            _estimates[_level] += (surplus - _estimates[_level]) / _tries[_level];
        }

        private int ChooseLevel()
        {
            var firstDraw = 2L * (_roundsBegun - 1);
            var chanceOfExploring = Math.Exp(-ExplorationDecay * _roundsBegun / rounds);
            if (SplitMix64.Uniform(randomKey, firstDraw) < chanceOfExploring)
            {
                return (int)(Levels * SplitMix64.Uniform(randomKey, firstDraw + 1));
            }

            return BestLevel();
        }

        /// <summary>The level with the best estimate, and the highest level among equals.</summary>
        private int BestLevel()
        {
            var best = 0;
            for (var level = 1; level < Levels; level++)
            {
                if (_estimates[level] >= _estimates[best])
                {
                    best = level;
                }
            }

            return best;
        }
    }
}
