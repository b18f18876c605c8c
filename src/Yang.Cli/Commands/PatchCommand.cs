using System.CommandLine;
using System.Text;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class PatchCommand : YangCommand
{
    private readonly Option<string> resource = new("--resource") { Description = "The resource that a YANG Patch's targets start from", HelpName = "PATH" };
    private readonly Option<bool> status = new("--status") { Description = "Print a YANG Patch's yang-patch-status instead of the result" };
    private readonly Option<string> defaultOperation =
        new Option<string>("--default-operation") { Description = "The default operation of an edit-config; overrides the one in the file, which defaults to merge" }.AcceptOnlyFromAmong("merge", "replace", "none");

    private readonly Option<string> user = new("--user") { Description = "Make the change with this user's rights (RFC 8341)", HelpName = "NAME" };
    private readonly Option<string[]> groups = new("--group") { Description = "A group that the user is in, besides those in the rules; repeatable", HelpName = "NAME" };
    private readonly Option<string> rules = new("--rules") { Description = "The access rules; by default, those in FILE", HelpName = "FILE" };
    private readonly DataArguments data;
    private readonly DocumentOutput output;

    public PatchCommand() : base("patch", "Apply a YANG Patch or an edit-config, validate, and print the result.", "yang patch -p modules -t config running.json change.xml")
    {
        data = new DataArguments(this, "FILE CHANGE");
        foreach (Option option in new Option[] { resource, status, defaultOperation, user, groups, rules })
        {
            Add(option);
        }

        output = new DocumentOutput(this);
    }

    protected override int Run(ParseResult arguments)
    {
        (InputFile file, InputFile change) = DiffCommand.ReadBoth(data.Names(arguments, 2));
        YangPatch? patch = YangPatch.IsPatch(change.Content) ? YangPatch.Parse(change.Content, change.Name, data.Model.Options(arguments, []).Limits) : null;
        RefuseMisplacedOptions(arguments, patch is not null);
        Document document = data.Document(arguments, file);
        IEnumerable<Document> forDiscovery = patch is null ? [new(change, new() { Name = change.Name, Tolerate = document.Options.Tolerate })]
            : data.Model.HasNoModelArguments(arguments, data.ModuleFiles(arguments)) ? EditsAsDocuments(patch, arguments.GetValue(resource) ?? "", change.Name)
            : [];
        InstanceNode root = document.Parse(data.LoadModel(arguments, [document, .. forDiscovery]));
        var options = new ChangeOptions { Access = Access(arguments, root) };
        PatchStatus? outcome = patch?.ApplyTo(Resource(arguments, root, document.Options.Tolerate), options);
        if (outcome is not null && arguments.GetValue(status))
        {
            output.Destination.Write(arguments, patch!.Format == DataFormat.Xml ? outcome.ToXml() : outcome.ToJson());
            return outcome.IsOk ? ExitCode.Done : ExitCode.Invalid;
        }

        InstanceNode result;
        try
        {
            DefaultOperation? operation = arguments.GetValue(defaultOperation) is { } name ? Enum.Parse<DefaultOperation>(name, true) : null;
            result = outcome?.EnsureOk() ?? root.Patch(change.Content, change.Name, operation, options);
        }
        catch (YangException failure)
        {
            throw new YangException(WithOriginalPositions(root, failure.Diagnostics));
        }

        if (document.Options is not { Tolerate: Tolerances.None, Ignore: [] })
        {
            // The patched document has no source positions, so the warnings about tolerances come from the original file.
            IReadOnlyList<Toleration> read = root.Validate().Tolerated;
            ValidationResult changed = result.Validate();
            Terminal.Report([.. read.Concat(changed.Tolerated).DistinctBy(one => one.Kind).Select(one => one.Warning)]);
            result = DataArguments.Accept(changed, _ => false);
        }

        output.Write(arguments, output.WithDefaults(arguments, result), file.Format);
        return ExitCode.Done;
    }

    /// <summary>Turns each edit's value into the body of its target resource, so that the modules which the patch needs can be discovered.</summary>
    private static IEnumerable<Document> EditsAsDocuments(YangPatch patch, string resource, string name) => patch.Edits.Select(edit => new Document(
        new(name, Encoding.UTF8.GetBytes(edit.Value ?? "{}")), new() { Name = name, Resource = $"{resource.TrimEnd('/')}/{edit.Target.TrimStart('/')}" }));

    /// <summary>Gives each error that the document already had before the change its position in the original file.</summary>
    private static Diagnostic[] WithOriginalPositions(InstanceNode root, IReadOnlyList<Diagnostic> errors)
    {
        ILookup<Diagnostic, Diagnostic> own = root.Validate().Errors.ToLookup(one => one with { Position = null });
        return [.. errors.Select(error => own[error].FirstOrDefault(error))];
    }

    private void RefuseMisplacedOptions(ParseResult arguments, bool isPatch)
    {
        void Refuse(bool wrong, string reason, params Option[] options)
        {
            if (wrong && options.FirstOrDefault(option => arguments.GetResult(option) is { Implicit: false }) is { } given)
            {
                throw new CommandFailure($"{given.Name} {reason}");
            }
        }

        Refuse(isPatch, "is for an edit-config, and the change is a YANG Patch", defaultOperation);
        Refuse(!isPatch, "is for a YANG Patch, and the change is an edit-config", resource, status);
        Refuse(arguments.GetValue(user) is null, "needs --user", groups, rules);
    }

    private InstanceNode Resource(ParseResult arguments, InstanceNode root, Tolerances tolerate) =>
        root.Goto(CommandFailure.OnYangError("the value of --resource is invalid", () => root.Model.ParsePath(arguments.GetValue(resource) ?? "/", null, tolerate)));

    private AccessControl? Access(ParseResult arguments, InstanceNode root)
    {
        if (arguments.GetValue(user) is not { } name)
        {
            return null;
        }

        try
        {
            InputFile? file = arguments.GetValue(rules) is { } path ? InputFile.Read(path) : null;
            InstanceNode source = file is null
                ? root
                : DataModel.FromModules(["ietf-netconf-acm"], null, data.Model.Options(arguments, data.Model.Modules(arguments, data.ModuleFiles(arguments))) with { Features = new ModelOptions().Features })
                    .Parse(file.Content, new ParseOptions { Type = DocumentType.Get, Name = file.Name });
            return AccessControl.ForUser(source, name, arguments.GetValue(groups), root.Model);
        }
        catch (YangException wrong)
        {
            throw new CommandFailure("the access rules cannot be read", wrong.Diagnostics);
        }
    }
}
