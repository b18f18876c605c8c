namespace Yang.Cli.Input;

/// <summary>A file named on the command line; <c>-</c> is standard input.</summary>
internal sealed record InputFile(string Name, ReadOnlyMemory<byte> Content)
{
    public DataFormat Format => DataModel.DetectFormat(Content);

    public static InputFile Read(string name)
    {
        if (name == "-")
        {
            var copy = new MemoryStream();
            Console.OpenStandardInput().CopyTo(copy);
            return new(name, copy.GetBuffer().AsMemory(0, (int)copy.Length));
        }

        MustExist(name);
        try
        {
            return new(name, MappedFile.Read(name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new CommandFailure($"cannot read '{name}': {failure.Message}");
        }
    }

    public static void MustExist(string name)
    {
        if (!File.Exists(name))
        {
            throw new CommandFailure(
                Directory.Exists(name) ? $"cannot read '{name}': it is a folder"
                : name.StartsWith('-') ? $"there is no option or file '{name}'"
                : $"cannot read '{name}': there is no such file");
        }
    }
}
