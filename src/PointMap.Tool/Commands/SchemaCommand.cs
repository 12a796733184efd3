using System.CommandLine;
using PointMap.Tool.Schema;

namespace PointMap.Tool.Commands;

internal sealed class SchemaCommand : Command
{
    public SchemaCommand(Terminal terminal)
        : base("schema", "Prints the JSON Schema of YAML and JSON templates.") =>
            SetAction(_ => terminal.Output.Write(TemplateSchema.Write()));
}
