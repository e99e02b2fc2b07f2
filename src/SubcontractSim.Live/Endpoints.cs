using System.Text.Json;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace SubcontractSim.Live;

/// <summary>
/// Serves the page's embedded files and the <c>play</c> and <c>step</c> requests. Every request must first pass the
/// <see cref="Gate"/>.
/// </summary>
/// <param name="showFault">Called with any unexpected exception from a request.</param>
/// <param name="stopping">Cancels every request.</param>
internal sealed class Endpoints(
    Gate gate,
    LiveMarket market,
    TabWork work,
    Action<Exception> showFault,
    CancellationToken stopping
) : IHttpApplication<HttpContext>
{
    private const string ContentPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; "
        + "img-src data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".html"] = "text/html",
        [".css"] = "text/css",
        [".js"] = "text/javascript",
    };

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public void DisposeContext(HttpContext context, Exception? exception)
    {
        if (exception is not (null or OperationCanceledException or IOException))
        {
            showFault(exception);
        }
    }

    public Task ProcessRequestAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        return gate.Admit(context) switch
        {
            null => RefuseAsync(context, StatusCodes.Status403Forbidden, "Use the whole address that was printed."),
            "" => RedirectToPageAsync(context),
            "/" => SendFileAsync(context, "index.html"),
            "/play" => AnswerAsync(context, isStep: false),
            "/step" => AnswerAsync(context, isStep: true),
            var path => SendFileAsync(context, path[1..]),
        };
    }

    private static Task RefuseAsync(HttpContext context, int status, string reason)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync($"{reason}\n");
    }

    private static Task RequireMethodAsync(HttpContext context, string method)
    {
        context.Response.Headers.Allow = method;
        return RefuseAsync(context, StatusCodes.Status405MethodNotAllowed, $"Use {method}.");
    }

    private static async Task SendFileAsync(HttpContext context, string name)
    {
        var assembly = typeof(Endpoints).Assembly;
        var isEmbedded = assembly.GetManifestResourceNames().Contains(name);
        if (!isEmbedded || !MediaTypes.TryGetValue(Path.GetExtension(name), out var mediaType))
        {
            await RefuseAsync(context, StatusCodes.Status404NotFound, "There is no such page.");
            return;
        }

        if (!HttpMethods.IsGet(context.Request.Method))
        {
            await RequireMethodAsync(context, HttpMethods.Get);
            return;
        }

        context.Response.ContentType = $"{mediaType}; charset=utf-8";
        await using var file = assembly.GetManifestResourceStream(name)!;
        await file.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    /// <returns>Null if the request has been refused.</returns>
    private static async Task<LiveRequest?> ReadRequestAsync(HttpContext context)
    {
        try
        {
            var body = context.Request.Body;
            var request = await JsonSerializer.DeserializeAsync<LiveRequest>(body, LiveRequest.Json);
            var problem = request is null ? "The request is empty." : request.FindProblem();
            if (problem is null)
            {
                return request;
            }

            await RefuseAsync(context, StatusCodes.Status400BadRequest, problem);
        }
        catch (JsonException)
        {
            await RefuseAsync(context, StatusCodes.Status400BadRequest, "Send JSON with a tab and a list of changes.");
        }
        catch (BadHttpRequestException error)
        {
            await RefuseAsync(context, error.StatusCode, error.Message);
        }

        return null;
    }

    /// <summary>Writes one line of JSON, and sends it at once.</summary>
    private static Task SendAsync(HttpResponse response, object reply, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // The write is not cancellable. Cancelling it would cut the connection, and the page would conclude that the
        // server had stopped.
        return response.WriteAsync($"{JsonSerializer.Serialize(reply, LiveRequest.Json)}\n", CancellationToken.None);
    }

    /// <summary>Redirects to the address with a slash after the token, which the page's relative links need.</summary>
    private Task RedirectToPageAsync(HttpContext context)
    {
        context.Response.Redirect($"/{gate.Token}/");
        return Task.CompletedTask;
    }

    private async Task AnswerAsync(HttpContext context, bool isStep)
    {
        if (!HttpMethods.IsPost(context.Request.Method))
        {
            await RequireMethodAsync(context, HttpMethods.Post);
            return;
        }

        if (await ReadRequestAsync(context) is not { } request)
        {
            return;
        }

        if (work.Begin(request.Tab, isStep) is not { } ticket)
        {
            await RefuseAsync(context, StatusCodes.Status429TooManyRequests, "Too many tabs are at work. Close some.");
            return;
        }

        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(
            ticket.Source.Token,
            context.RequestAborted,
            stopping
        );
        try
        {
            await WorkAsync(context.Response, request, isStep, cancellation.Token);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // A cancelled step gets an error status. A cancelled play needs none, because its stream simply ends.
            if (isStep)
            {
                await RefuseAsync(context, StatusCodes.Status409Conflict, "A newer request took this one's place.");
            }
        }
        finally
        {
            work.End(ticket);
        }
    }

    private async Task WorkAsync(
        HttpResponse response,
        LiveRequest request,
        bool isStep,
        CancellationToken cancellation
    )
    {
        if (isStep)
        {
            response.ContentType = "application/json";
            await SendAsync(response, await market.StepAsync(request, cancellation), cancellation);
            return;
        }

        response.ContentType = "application/x-ndjson";
        await market.PlayAsync(request, reply => SendAsync(response, reply, cancellation), cancellation);
    }
}
