using System.Net;
using Hvrp.Functions.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Hvrp.Cli.Pipeline.Host;

/// <summary>Opens the app's HTTP functions on the loopback address. There are no keys here, so it answers only this machine.</summary>
internal sealed class HttpServer : IAsyncDisposable
{
    private readonly WebApplication server;

    private HttpServer(int port, string[] origins, IServiceProvider services, DurableTaskClient client)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddRouting().AddCors().AddSingleton<IHostLifetime, Unattended>();
        server = builder.Build();
        server.Use((context, next) => IsAllowed(context.Request, origins) ? next(context) : Foreign().ExecuteAsync(context));
        server.UseCors(policy => policy.WithOrigins(origins).AllowAnyHeader().WithMethods(HttpMethods.Get, HttpMethods.Post));
        foreach (var function in AppFunction.All)
        {
            if (function.Trigger is HttpTriggerAttribute http)
            {
                server.MapMethods(http.Route!, http.Methods!.Select(method => method.ToUpperInvariant()), async context =>
                {
                    object[] arguments = function.InputType == typeof(DurableTaskClient) ? [context.Request, client] : [context.Request];
                    await ((IResult)(await function.InvokeAsync(services, arguments))!).ExecuteAsync(context);
                });
            }
        }
    }

    public Uri Address => new(server.Urls.Single());

    /// <param name="port">0 takes a free one.</param>
    /// <param name="origins">The sites whose pages may call VROOM's routes.</param>
    /// <param name="services">The app's services.</param>
    /// <param name="client">For the functions that start runs.</param>
    /// <exception cref="CommandException">The port cannot be had.</exception>
    public static async Task<HttpServer> StartAsync(int port, string[] origins, IServiceProvider services, DurableTaskClient client)
    {
        var opened = new HttpServer(port, origins, services, client);
        try
        {
            await opened.server.StartAsync();
            return opened;
        }
        catch (Exception fault) when (fault is IOException or System.Net.Sockets.SocketException)
        {
            await opened.server.DisposeAsync();
            throw new CommandException($"Cannot listen on port {port}: {fault.GetBaseException().Message}. Name another with --http-port.");
        }
    }

    /// <summary>Breaks off the requests under way.</summary>
    public async ValueTask DisposeAsync()
    {
        await server.StopAsync(new CancellationToken(canceled: true));
        await server.DisposeAsync();
    }

    /// <summary>A site in the user's browser can reach loopback too, by DNS rebinding or by a cross-origin call.</summary>
    private static bool IsAllowed(HttpRequest request, string[] origins)
    {
        // These routes store nothing and show nothing that is stored.
        bool isVrooms = request.Path.Value is "/" or "/health" or $"/{VroomEndpoint.Optimization}";
        string[] allowed = [$"http://{request.Host}", .. isVrooms ? origins : []];
        return request.Host.Host.ToUpperInvariant() is "127.0.0.1" or "LOCALHOST"
            && request.Headers.Origin.All(origin => allowed.Contains(origin, StringComparer.OrdinalIgnoreCase));
    }

    private static IResult Foreign() =>
        Answers.Refusal(
            StatusCodes.Status403Forbidden,
            "This server answers only as 127.0.0.1 or localhost. Another site needs --allow-origin, and then has only VROOM's routes.");

    /// <summary>Leaves Ctrl-C and SIGTERM to the command.</summary>
    private sealed class Unattended : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
