namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>A fixed number of keys that can change, and the place of the least.</summary>
internal sealed class Tournament
{
    private readonly double[] _keys;

    // Node n has the children 2n and 2n + 1, and holds the place of the least key below it. The leaves come last.
    private readonly int[] _winners;

    public Tournament(int count, double key)
    {
        _keys = new double[count];
        _winners = new int[2 * count];
        Array.Fill(_keys, key);
        for (var node = _winners.Length - 1; node > 0; node--)
        {
            _winners[node] = node >= count ? node - count : _winners[2 * node];
        }
    }

    public int Least => _winners[1];

    public double this[int place]
    {
        get => _keys[place];
        set
        {
            _keys[place] = value;
            for (var node = (_keys.Length + place) / 2; node > 0; node /= 2)
            {
                var left = _winners[2 * node];
                var right = _winners[(2 * node) + 1];
                _winners[node] = _keys[left] <= _keys[right] ? left : right;
            }
        }
    }
}
