namespace SubcontractSim.Tests.Live;

/// <summary>One <c>subsim live</c> of the starter scenario, which the tests of a class share.</summary>
public sealed class StarterServer : Workspace
{
    private readonly Lazy<Task<Uri>> _address;

    public StarterServer()
    {
        _address = new(async () => new Uri(await Start("live", "--no-open").ReadLineAsync()));
    }

    /// <summary>Starts the server if this is its first use, and gives the address that it printed.</summary>
    public Task<Uri> AddressAsync() => _address.Value;
}
