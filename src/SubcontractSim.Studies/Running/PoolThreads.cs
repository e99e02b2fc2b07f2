namespace SubcontractSim.Studies.Running;

public static class PoolThreads
{
    /// <summary>
    /// Raises the thread pool's minimum to one thread for each marketplace at work, and one for all else. A round under
    /// a rule never gives up its thread, and the pool is slow to grow by itself.
    /// </summary>
    public static void Reserve(int marketplaces)
    {
        ThreadPool.GetMinThreads(out var threads, out var ioThreads);
        ThreadPool.SetMinThreads(Math.Max(threads, marketplaces + 1), ioThreads);
    }
}
