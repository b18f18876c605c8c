// A web service that validates switch configurations, and compares them with the one that is deployed.
// Run it from the root of the repository: dotnet artifacts/bin/ConfigApi/debug/ConfigApi.dll --urls http://127.0.0.1:5080
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Yang;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
ModelOptions modelOptions = builder.Configuration.GetSection("Yang").Get<ModelOptions>() ?? new();
builder.Services.AddSingleton(DataModel.FromModules(["switch", "switch-routing", "switch-types"], ["yang-modules"], modelOptions));
builder.Services.ConfigureHttpJsonOptions(options => options.SerializerOptions.Converters.Add(new JsonStringEnumConverter()));

WebApplication app = builder.Build();
InstanceNode deployed = app.Services.GetRequiredService<DataModel>().ParseFile("examples/switch.json", DocumentType.Config);

app.MapGet("/config", () => deployed);

// DataModel has a method TryParse, so without [FromServices] ASP.NET would try to bind it from the query string.
app.MapPost("/validate", (Stream body, [FromServices] DataModel model, CancellationToken cancellation) =>
    WithValidConfig(body, model, valid => Results.Ok(valid), cancellation));

app.MapPost("/diff", (Stream body, [FromServices] DataModel model, CancellationToken cancellation) =>
    WithValidConfig(body, model, valid => Results.Ok(deployed.Diff(valid.Instance)), cancellation));

app.Run();

// The body may be JSON or XML. Text that is neither gets status 400, and an invalid configuration gets 422.
static async Task<IResult> WithValidConfig(Stream body, DataModel model, Func<ValidationResult, IResult> respond, CancellationToken cancellation)
{
    try
    {
        InstanceNode config = await model.ParseAsync(body, DocumentType.Config, cancellation);
        ValidationResult result = config.Validate(cancellationToken: cancellation);
        return result.IsValid ? respond(result) : Results.UnprocessableEntity(result);
    }
    catch (YangException failure)
    {
        return Results.BadRequest(failure.Diagnostics);
    }
}
