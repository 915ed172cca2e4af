using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>Drives the sample, a process of its own, over HTTP on loopback.</summary>
public sealed class PlanningHostTests : IDisposable
{
    private const string Small =
        """{ "machines": ["Cut", "Weld"], "jobs": [{ "name": "Frame", "times": [1, 9.5] }, { "name": "Rush", "times": [8, 1] }]""";

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private Process _server;

    private static string Long =>
        JsonSerializer.Serialize(
            new
            {
                machines = Enumerable.Range(1, 20).Select(machine => $"M{machine}"),
                jobs = Enumerable
                    .Range(0, 100)
                    .Select(job => new { name = $"J{job}", times = Instances.Taillard(81).TimesOf(job).ToArray() }),
                seconds = 60,
            }
        );

    [OneTimeSetUp]
    public async Task Start()
    {
        string[] arguments =
        [
            "PlanningHost.dll",
            "--urls",
            "http://127.0.0.1:0",
            "--FlowShop:Limits:Running=1",
            "--FlowShop:Limits:Waiting=1",
        ];
        _server = Process.Start(
            new ProcessStartInfo("dotnet", arguments)
            {
                WorkingDirectory = Places.Sample("PlanningHost"),
                RedirectStandardOutput = true,
            }
        );
        while (
            await _server.StandardOutput.ReadLineAsync() is { } line
            && (_client.BaseAddress = line.Split("Now listening on: ") is [_, var url] ? new Uri(url) : null) is null
        ) { }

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

    [TestCase("auto", "Frame Rush 11.5")]
    [TestCase("rush-first", "Rush Frame 18.5")]
    public async Task Submit_Follow_Fetch(string solver, string expected)
    {
        var plan = (await PostAsync($$"""{{Small}}, "solver": "{{solver}}" }""")).Headers.Location;
        Assert.That(
            await _client.GetStringAsync($"{plan}/progress"),
            Does.Contain("event: improved").And.Contain("event: done")
        );
        var result = await _client.GetFromJsonAsync<JsonElement>(plan);
        Assert.That(
            $"{string.Join(' ', result.GetProperty("sequence").EnumerateArray())} {result.GetProperty("value")}",
            Is.EqualTo(expected)
        );
    }

    [Test]
    public async Task AFullQueue_IsRefused_AndCancellingKeepsTheBest()
    {
        var (running, waiting, refused) = (await PostAsync(Long), await PostAsync(Long), await PostAsync(Long));
        Assert.That(
            (refused.StatusCode, refused.Headers.RetryAfter is not null),
            Is.EqualTo((HttpStatusCode.ServiceUnavailable, true))
        );
        Assert.That(await _client.GetStringAsync(waiting.Headers.Location), Does.Contain("waiting"));
        await _client.DeleteAsync(waiting.Headers.Location);

        using var progress = new StreamReader(await _client.GetStreamAsync($"{running.Headers.Location}/progress"));
        Assert.That(await progress.ReadLineAsync(), Is.EqualTo("event: improved"));
        var result = await (
            await _client.DeleteAsync(running.Headers.Location)
        ).Content.ReadFromJsonAsync<JsonElement>();
        Assert.That(result.GetProperty("ending").GetString(), Is.AnyOf("stopped", "abandoned"));
        Assert.That(result.GetProperty("foundBy").GetString(), Is.Not.Null);
    }

    [TestCase("{", "JSON")]
    [TestCase("{}", "machines")]
    [TestCase("""{ "machines": ["Cut"], "jobs": [null] }""", "A job is null")]
    [TestCase("""{ "machines": ["Cut"], "jobs": [{ "name": "A", "times": [-1] }] }""", "is negative")]
    [TestCase(Small + """, "solver": "bean" }""", "Did you mean 'beam'?")]
    [TestCase(Small + """, "seconds": 1e9 }""", "up to 60")]
    [TestCase(Small + """, "secnds": 1 }""", "secnds")]
    public async Task BadInput_GetsProblemDetails(string body, string expected)
    {
        var response = await PostAsync(body);
        Assert.That(
            (response.StatusCode, response.Content.Headers.ContentType.MediaType),
            Is.EqualTo((HttpStatusCode.BadRequest, "application/problem+json"))
        );
        Assert.That(
            (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("detail").GetString(),
            Does.Contain(expected)
        );
    }

    [Test]
    public async Task AnOversizedBodyAndAnUnknownPlan_AreRefused()
    {
        Assert.That(
            (await PostAsync(new string(' ', 2 << 20))).StatusCode,
            Is.EqualTo(HttpStatusCode.RequestEntityTooLarge)
        );
        Assert.That((await _client.GetAsync($"/plans/{Guid.Empty}")).StatusCode, Is.EqualTo(HttpStatusCode.NotFound));
    }

    private Task<HttpResponseMessage> PostAsync(string body) =>
        _client.SendAsync(
            new HttpRequestMessage(HttpMethod.Post, "/plans")
            {
                Content = new StringContent(body, Encoding.UTF8, "application/json"),
                Headers = { ExpectContinue = true },
            }
        );
}
