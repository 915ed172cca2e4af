// A planning service: submit a shop, follow its progress, fetch the plan, or stop it early.
using System.Text.Json.Serialization;
using PlanningHost;

var builder = WebApplication.CreateBuilder(args);

// It has no authentication, so it listens on loopback unless told otherwise.
builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://127.0.0.1:5080");
builder.WebHost.ConfigureKestrel(server => server.Limits.MaxRequestBodySize = 1 << 20);

// This finds RushFirstSolver too, and reads the section FlowShop of appsettings.json.
builder.Services.AddFlowShop();
builder.Services.AddScoped<OrderBook>();
builder.Services.AddSingleton<PlanStore>();
builder.Services.AddProblemDetails();
builder.Services.AddExceptionHandler<Problems>();
builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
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
