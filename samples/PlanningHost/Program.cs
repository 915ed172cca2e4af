// A planning service: submit a shop, follow its progress, fetch the plan, or stop it early.
using System.Text.Json.Serialization;
using PlanningHost;

const int MaxBodyBytes = 1024 * 1024;

var builder = WebApplication.CreateBuilder(args);

// The service has no authentication, so it listens on loopback unless it is told otherwise.
builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://127.0.0.1:5080");
builder.WebHost.ConfigureKestrel(server => server.Limits.MaxRequestBodySize = MaxBodyBytes);

// AddFlowShop finds the plugins in this assembly, and reads the section "FlowShop" of appsettings.json.
builder.Services.AddFlowShop();
builder.Services.AddScoped<RushList>();
builder.Services.AddScoped<LineLimits>();
builder.Services.AddSingleton<PlanStore>();

// Errors are answered with problem details. A body that cannot be read must throw to reach the handler.
builder.Services.AddProblemDetails();
builder.Services.AddExceptionHandler<ProblemDetailsHandler>();
builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);

// A property that is misspelt, null or missing is an error, and is not silently given a default.
builder.Services.ConfigureHttpJsonOptions(json =>
{
    json.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
    json.SerializerOptions.RespectNullableAnnotations = true;
    json.SerializerOptions.RespectRequiredConstructorParameters = true;
});

var app = builder.Build();
app.UseExceptionHandler();
app.UseStatusCodePages();
app.MapPlans();
app.Run();
