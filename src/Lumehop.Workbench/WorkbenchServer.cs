using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using Lumehop.Workbench.Editing;
using Lumehop.Workbench.Http;
using Lumehop.Workbench.Jobs;
using Lumehop.Workbench.Page;
using Lumehop.Workbench.Scenarios;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using static System.FormattableString;

namespace Lumehop.Workbench;

/// <summary>Serves the scenarios of one folder, on loopback only.</summary>
internal sealed class WorkbenchServer : IAsyncDisposable
{
    private readonly AccessGuard _guard = new();
    private readonly JobQueue _jobs = new();
    private readonly ScenarioStore _store;
    private WebApplication? _app;

    /// <exception cref="InputException">The folder cannot be used.</exception>
    public WorkbenchServer(string folder, IPlanOptionParser parser) => _store = new ScenarioStore(folder, parser);

    public IReadOnlyList<InputError> Warnings => _store.Warnings;

    /// <summary>Copies files into a new scenario, unless one with the same inputs is there.</summary>
    public void Import(IReadOnlyList<string> paths)
    {
        InputSet Fill(InputSet empty) =>
            paths.Aggregate(empty, (inputs, path) => FileRoles.Add(inputs, Path.GetFileName(path), Read(path), role: null));
        static byte[] Read(string path) => InputFile.ReadBytes(path);

        string fingerprint = Fill(new InputSet(new ScenarioFolder(_store.Unused), _store.Parser, Inputs.None)).Fingerprint;
        if (_store.All.All(scenario => scenario.Now.Fingerprint != fingerprint))
            _store.Create(Path.GetFileNameWithoutExtension(paths[0]), Fill);
    }

    /// <param name="port">0 takes a free one.</param>
    /// <returns>The address of the page, with the token.</returns>
    /// <exception cref="IOException">The port is taken.</exception>
    public async Task<Uri> StartAsync(int port)
    {
        if (_app is not null)
            await _app.DisposeAsync();
        _app = Build(port);
        _app.Use(_guard.InvokeAsync);
        _app.MapGet("/", WorkbenchPage.Serve).ExcludeFromDescription();
        _app.MapOpenApi();
        MapRoutes(_app.MapGroup("/api"));
        await _app.StartAsync(CancellationToken.None);
        return new Uri(Invariant($"http://{IPAddress.Loopback}:{new Uri(_app.Urls.Single()).Port}/?token={_guard.Token}"));
    }

    public async ValueTask DisposeAsync()
    {
        await _jobs.DisposeAsync();
        if (_app is not null)
            await _app.DisposeAsync();
        _store.Dispose();
    }

    /// <summary>The builder is empty, so that no file or variable of the machine can add an address to listen on.</summary>
    private static WebApplication Build(int port)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services
            .AddSingleton<IHostLifetime, CallersLifetime>()
            .AddRouting()
            .AddOpenApi(ApiDescription.Configure)
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json => MakeStrict(json.SerializerOptions));
        return builder.Build();
    }

    /// <summary>A misspelt key must not be taken for one that is left out.</summary>
    private static void MakeStrict(JsonSerializerOptions json)
    {
        json.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        json.NumberHandling = JsonNumberHandling.Strict;
        (json.RespectNullableAnnotations, json.RespectRequiredConstructorParameters) = (true, true);
        json.Converters.Add(new EnumWords());
    }

    private void MapRoutes(RouteGroupBuilder api)
    {
        api.ProducesFaults();
        new ScenarioRoutes(_store, _jobs).Map(api.MapGroup("").WithTags("Scenarios"));
        new InputRoutes(_store, _jobs).Map(api.MapGroup("/scenarios/{id}").WithTags("Inputs"));
        new JobRoutes(_store, _jobs).Map(api.MapGroup("").WithTags("Jobs"));
        new ResultRoutes(_store, _jobs).Map(api.MapGroup("/scenarios/{id}").WithTags("Results"));
    }

    /// <summary>Leaves Ctrl-C to the caller.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
