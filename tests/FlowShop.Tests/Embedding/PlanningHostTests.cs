using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>Starts the sample PlanningHost as a process of its own, and uses it over HTTP on loopback.</summary>
public sealed class PlanningHostTests : IDisposable
{
    /// <summary>The properties of a request for two jobs. A test adds its own, and the braces.</summary>
    private const string SmallShop = """
        "machines": ["Cut", "Weld"],
        "jobs": [{ "name": "Frame", "times": [1, 9.5] }, { "name": "Rush", "times": [8, 1] }]
        """;

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private Process _server;

    [OneTimeSetUp]
    public async Task StartServer()
    {
        // Port 0 lets the system choose a free one.
        string[] arguments =
        [
            "PlanningHost.dll",
            "--urls",
            "http://127.0.0.1:0",
            "--FlowShop:Limits:Running=1",
            "--FlowShop:Limits:Waiting=1",
        ];
        var startInfo = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = Places.Sample("PlanningHost"),
            RedirectStandardOutput = true,
        };
        _server = Process.Start(startInfo);
        _client.BaseAddress = await ReadAddressAsync(_server.StandardOutput);

        // The rest of the log is read too, or the server could block on a full pipe.
        _ = _server.StandardOutput.ReadToEndAsync();
    }

    [OneTimeTearDown]
    public void Dispose()
    {
        _server?.Kill();
        _server?.Dispose();
        _server = null;
        _client.Dispose();
    }

    [TestCase("auto", "Frame Rush", "11.5")]
    [TestCase("rush-first", "Rush Frame", "18.5")]
    public async Task APlan_IsSubmittedFollowedAndFetched(string solver, string sequence, string value)
    {
        var accepted = await PostAsync($$"""{ {{SmallShop}}, "solver": "{{solver}}" }""");
        var address = accepted.Headers.Location;

        var events = await _client.GetStringAsync($"{address}/progress");
        var plan = await _client.GetFromJsonAsync<JsonElement>(address);

        Assert.That(events, Does.Contain("event: improved").And.Contain("event: done"));
        Assert.That(string.Join(' ', plan.GetProperty("sequence").EnumerateArray()), Is.EqualTo(sequence));
        Assert.That(plan.GetProperty("value").ToString(), Is.EqualTo(value));
    }

    [TestCase(1200, "Narrow Wide")]
    [TestCase(1201, "Wide Narrow")]
    public async Task TheHostsOwnConstraint_ReadsAnAttribute_AndTakesItsLimitFromAService(int width, string sequence)
    {
        var accepted = await PostAsync(
            $$"""
            {
              "machines": ["Cut", "Weld"],
              "constraints": ["width-step"],
              "jobs": [
                { "name": "Narrow", "times": [1, 9], "attributes": { "Width": "1000" } },
                { "name": "Wide", "times": [8, 1], "attributes": { "Width": "{{width}}" } }
              ]
            }
            """
        );

        await _client.GetStringAsync($"{accepted.Headers.Location}/progress");
        var plan = await _client.GetFromJsonAsync<JsonElement>(accepted.Headers.Location);

        Assert.That(string.Join(' ', plan.GetProperty("sequence").EnumerateArray()), Is.EqualTo(sequence));
    }

    [Test]
    public async Task AFullQueue_IsRefused_AndCancellingKeepsTheBest()
    {
        // The server lets one solve run and one wait.
        var body = MinuteLongRequest();
        var running = (await PostAsync(body)).Headers.Location;
        var waiting = (await PostAsync(body)).Headers.Location;

        var refused = await PostAsync(body);
        Assert.That(refused.StatusCode, Is.EqualTo(HttpStatusCode.ServiceUnavailable));
        Assert.That(refused.Headers.RetryAfter, Is.Not.Null);

        Assert.That(await _client.GetStringAsync(waiting), Does.Contain("waiting"));
        await _client.DeleteAsync(waiting);

        // The running solve is stopped once it has found something.
        using var progress = new StreamReader(await _client.GetStreamAsync($"{running}/progress"));
        Assert.That(await progress.ReadLineAsync(), Is.EqualTo("event: improved"));

        var stopped = await _client.DeleteAsync(running);
        var plan = await stopped.Content.ReadFromJsonAsync<JsonElement>();
        Assert.That(plan.GetProperty("ending").GetString(), Is.AnyOf("stopped", "abandoned"));
        Assert.That(plan.GetProperty("foundBy").GetString(), Is.Not.Null);
    }

    [TestCase("{", "JSON", TestName = "{m}(unfinished JSON)")]
    [TestCase("{}", "machines", TestName = "{m}(no shop)")]
    [TestCase("""{ "machines": ["Cut"], "jobs": [null] }""", "A job is null", TestName = "{m}(a null job)")]
    [TestCase(
        """{ "machines": ["Cut"], "jobs": [{ "name": "A", "times": [-1] }] }""",
        "is negative",
        TestName = "{m}(a negative time)"
    )]
    [TestCase($$"""{ {{SmallShop}}, "solver": "bean" }""", "Did you mean 'beam'?", TestName = "{m}(a misspelt solver)")]
    [TestCase($$"""{ {{SmallShop}}, "seconds": 1e9 }""", "up to 60", TestName = "{m}(too many seconds)")]
    [TestCase($$"""{ {{SmallShop}}, "secnds": 1 }""", "secnds", TestName = "{m}(a misspelt property)")]
    public async Task BadInput_GetsProblemDetails(string body, string expectedDetail)
    {
        var response = await PostAsync(body);

        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest));
        Assert.That(response.Content.Headers.ContentType.MediaType, Is.EqualTo("application/problem+json"));

        var problem = await response.Content.ReadFromJsonAsync<JsonElement>();
        Assert.That(problem.GetProperty("detail").GetString(), Does.Contain(expectedDetail));
    }

    [Test]
    public async Task AnOversizedBody_IsRefused()
    {
        var twoMegabytes = new string(' ', 2 * 1024 * 1024);

        var response = await PostAsync(twoMegabytes);

        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.RequestEntityTooLarge));
    }

    [Test]
    public async Task AnUnknownPlan_IsNotFound()
    {
        var response = await _client.GetAsync($"/plans/{Guid.Empty}");

        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.NotFound));
    }

    /// <summary>Reads the server's log until it says where it listens. Returns null if the log ends first.</summary>
    private static async Task<Uri> ReadAddressAsync(StreamReader log)
    {
        while (await log.ReadLineAsync() is { } line)
        {
            if (line.Split("Now listening on: ") is [_, var address])
            {
                return new Uri(address);
            }
        }

        return null;
    }

    /// <summary>A request for a shop so large that its solve takes the whole minute.</summary>
    private static string MinuteLongRequest()
    {
        var shop = Instances.Taillard(81);
        var machines = Enumerable.Range(1, shop.MachineCount).Select(machine => $"M{machine}");
        var jobs = Enumerable
            .Range(0, shop.JobCount)
            .Select(job => new { name = $"J{job}", times = shop.TimesOf(job).ToArray() });
        return JsonSerializer.Serialize(
            new
            {
                machines,
                jobs,
                seconds = 60,
            }
        );
    }

    private Task<HttpResponseMessage> PostAsync(string body)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, "/plans")
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),

            // The server can then refuse an oversized body before it is sent, instead of closing the connection on it.
            Headers = { ExpectContinue = true },
        };
        return _client.SendAsync(request);
    }
}
