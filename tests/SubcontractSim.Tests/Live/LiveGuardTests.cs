using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Text;
using System.Text.Json.Nodes;

namespace SubcontractSim.Tests.Live;

/// <summary>What a real server refuses. Every request goes to the test's own server on loopback.</summary>
public sealed class LiveGuardTests(StarterServer starter) : Workspace, IClassFixture<StarterServer>
{
    private static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false })
    {
        Timeout = SubsimProcess.HangTimeout,
    };

    [Fact]
    public async Task The_server_listens_on_loopback_only()
    {
        var address = await starter.AddressAsync();

        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        var listener = Assert.Single(listeners, listener => listener.Port == address.Port);
        Assert.Equal(IPAddress.Loopback, listener.Address);
    }

    [Fact]
    public async Task A_request_without_the_whole_token_is_refused()
    {
        var address = await starter.AddressAsync();
        var token = address.AbsolutePath.Trim('/');
        var otherLetter = token[^1] == 'a' ? 'b' : 'a';
        string[] roots = ["/", $"/{token[..^1]}/", $"/{token[..^1]}{otherLetter}/", $"/{token}a/"];

        foreach (var root in roots.Select(root => new Uri(address, root)))
        {
            Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(new(HttpMethod.Get, root)));
            Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(new(HttpMethod.Get, new Uri(root, "live.css"))));
            Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(Post(root, "play")));
            Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(Post(root, "step")));
        }

        Assert.Equal(HttpStatusCode.OK, await StatusAsync(new(HttpMethod.Get, address)));
    }

    [Theory]
    [InlineData("Host", "localhost:PORT", HttpStatusCode.OK)]
    [InlineData("Host", "other.invalid:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost.other.invalid:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    [InlineData("Origin", "http://other.invalid:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:PORT.other.invalid", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task Only_the_servers_own_host_and_origin_are_served(string header, string text, HttpStatusCode status)
    {
        var address = await starter.AddressAsync();
        HttpRequestMessage[] requests = [new(HttpMethod.Get, address), Post(address, "step")];

        foreach (var request in requests)
        {
            Assert.True(request.Headers.TryAddWithoutValidation(header, text.Replace("PORT", $"{address.Port}")));
            Assert.Equal(status, await StatusAsync(request));
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("{")]
    [InlineData("null")]
    [InlineData("[]")]
    [InlineData("""{ "changes": [] }""")]
    [InlineData("""{ "tab": "a", "changes": [null] }""")]
    [InlineData("""{ "tab": "a", "changes": [{ "id": "seed" }] }""")]
    [InlineData("""{ "tab": "a", "changes": [], "replication": "next" }""")]
    public async Task A_malformed_request_is_refused(string body)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, new Uri(await starter.AddressAsync(), "play"))
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
        };

        Assert.Equal(HttpStatusCode.BadRequest, await StatusAsync(request));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_large_request_is_refused_whether_or_not_it_states_its_length(bool statesLength)
    {
        var request = Post(await starter.AddressAsync(), "play", Change("seed", new string('1', 257 * 1024)));
        if (statesLength)
        {
            await request.Content!.LoadIntoBufferAsync();
        }

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await StatusAsync(request));
    }

    [Fact]
    public async Task A_request_of_too_many_changes_is_refused()
    {
        var changes = Enumerable.Repeat(Change("seed", "2"), 2001);

        var request = Post(await starter.AddressAsync(), "play", [.. changes]);

        Assert.Equal(HttpStatusCode.BadRequest, await StatusAsync(request));
    }

    [Fact]
    public async Task A_market_over_a_limit_is_refused_with_the_limit()
    {
        var address = await starter.AddressAsync();
        var learners = Change("population.types.rush.bidding", "learn");

        var manyAgents = await ErrorAsync(address, Change("population.size", "5001"));
        var manyBids = await ErrorAsync(address, learners, Change("population.size", "2000"), Change("rounds", "501"));

        Assert.Equal("population.size", (string?)manyAgents["id"]);
        Assert.Contains("5,000", (string)manyAgents["message"]!);
        Assert.Contains("1,000,000", (string)manyBids["message"]!);
    }

    [Theory]
    [InlineData("agents", "TABLE")]
    [InlineData("agents.file", "TABLE")]
    [InlineData("seed", "1\nagents: TABLE")]
    [InlineData("agents", "{ file: TABLE }")]
    [InlineData("agents.1.duration", "{ file: TABLE }")]
    public async Task A_change_cannot_name_a_file(string id, string value)
    {
        var table = Write("orders.csv", "name,duration\nUnseen,5\n");

        var error = await ErrorAsync(await starter.AddressAsync(), Change(id, value.Replace("TABLE", table)));

        Assert.DoesNotContain("Unseen", error.ToJsonString());
    }

    [Theory]
    [InlineData("policy", "sh SCRIPT")]
    [InlineData("policy", "mine=sh SCRIPT")]
    [InlineData("external", "mine=sh SCRIPT")]
    public async Task A_change_cannot_name_a_program(string id, string value)
    {
        var script = Write("mine.sh", $"touch '{PathTo("ran")}'\n{OneJobScript.Choosing(0)}");

        await ErrorAsync(await starter.AddressAsync(), Change(id, value.Replace("SCRIPT", script)));

        Assert.False(File.Exists(PathTo("ran")));
    }

    [Fact]
    public async Task A_tabs_newer_request_cancels_its_older_one()
    {
        var address = await starter.AddressAsync();
        var learners = Change("population.types.rush.bidding", "learn");

        // The mean of this market takes millions of bids, so it is still at work when the newer request comes.
        var slow = Post(address, "play", learners, Change("population.size", "50"), Change("rounds", "300"));
        using var older = await Client.SendAsync(slow, HttpCompletionOption.ResponseHeadersRead);
        var newer = await FirstLineAsync(Post(address, "play"));
        var lines = (await older.Content.ReadAsStringAsync()).TrimEnd().Split('\n');

        Assert.Equal("snapshot", (string?)newer["kind"]);
        Assert.Equal("snapshot", (string?)JsonNode.Parse(lines[0])!["kind"]);
        Assert.DoesNotContain(lines, line => (bool?)JsonNode.Parse(line)!["done"] == true);
    }

    [UnixFact]
    public async Task A_server_has_its_own_token_and_port_serves_no_file_and_ends_on_Ctrl_C()
    {
        var scenario = File.ReadAllText(Repository.Scenario("three-orders.yaml"));
        Write("market.yaml", scenario);
        var server = Start("live", "market.yaml", "--no-open");
        var address = new Uri(await server.ReadLineAsync());
        var other = await starter.AddressAsync();

        var withOtherToken = await StatusAsync(new(HttpMethod.Get, new Uri(address, other.AbsolutePath)));
        var forFile = await StatusAsync(new(HttpMethod.Get, new Uri(address, "market.yaml")));
        var snapshot = await FirstLineAsync(Post(address, "play", Change("agents.1.duration", "60")));
        var onBusyPort = await Subsim("live", "--port", $"{address.Port}", "--no-open");
        server.Signal("INT");
        var end = await server.EndAsync();

        Assert.Equal(HttpStatusCode.Forbidden, withOtherToken);
        Assert.Equal(HttpStatusCode.NotFound, forFile);
        Assert.Equal(6 + 10 + 22, (double)snapshot["payoff"]!);
        onBusyPort.AssertInputError($"{address.Port}", "--port");
        Assert.Equal(130, end.ExitCode);
        Assert.Empty(end.Output);
        Assert.Equal(scenario, File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(Folder))));
    }

    private static JsonObject Change(string id, string value) => new() { ["id"] = id, ["value"] = value };

    private static HttpRequestMessage Post(Uri address, string endpoint, params JsonObject[] changes)
    {
        var body = new
        {
            tab = "guards",
            changes,
            replication = 1,
            width = 520,
            step = 0,
        };
        return new HttpRequestMessage(HttpMethod.Post, new Uri(address, endpoint))
        {
            Content = JsonContent.Create(body),
        };
    }

    private static async Task<HttpStatusCode> StatusAsync(HttpRequestMessage request)
    {
        using var response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return response.StatusCode;
    }

    private static async Task<JsonNode> FirstLineAsync(HttpRequestMessage request)
    {
        using var response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        using var reader = new StreamReader(await response.Content.ReadAsStreamAsync());
        var line = await reader.ReadLineAsync().WaitAsync(SubsimProcess.HangTimeout);
        return JsonNode.Parse(line!)!;
    }

    /// <summary>Asserts that some changes give one error and no snapshot, and gives that error.</summary>
    private static async Task<JsonNode> ErrorAsync(Uri address, params JsonObject[] changes)
    {
        var answer = await FirstLineAsync(Post(address, "play", changes));
        Assert.Equal("errors", (string?)answer["kind"]);
        return Assert.Single(answer["errors"]!.AsArray())!;
    }
}
