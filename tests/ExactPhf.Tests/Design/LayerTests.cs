using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace ExactPhf.Tests.Design;

/// <summary>The direction of use among the libraries, and among Core's numbered folders.</summary>
public class LayerTests
{
    private static readonly string Core = Repository.PathOf("src/ExactPhf.Core");

    [Fact]
    public void A_layer_of_Core_uses_only_itself_and_those_below()
    {
        string[] files = [.. Directory.GetDirectories(Core, "?-*").SelectMany(SourcesIn)];
        ILookup<string, string> filesByType = files
            .SelectMany(file => DeclaredIn(file).Select(type => (type, file)))
            .ToLookup(entry => entry.type, entry => entry.file);
        string? LayerOf(TypeReference type) => filesByType[NameOf(type)].Select(LayerOfFile).FirstOrDefault();

        using var module = ModuleDefinition.ReadModule(typeof(Problem).Assembly.Location);
        List<TypeDefinition> ours =
            [.. module.GetTypes().Where(type => NameOf(type).StartsWith("ExactPhf.", StringComparison.Ordinal))];
        Assert.Empty(ours.Where(type => LayerOf(type) is null).Select(NameOf).Distinct());

        var uses = ours.SelectMany(user => TypesUsedBy(user).Select(used => (User: user, Used: used))).ToList();
        Assert.Contains(uses, use => use.User.Name == nameof(Inquiry) && use.Used.Name == nameof(Question));
        IEnumerable<string> inCode = uses
            .Where(use => string.CompareOrdinal(LayerOf(use.Used), LayerOf(use.User)) > 0)
            .Select(use => $"{NameOf(use.User)} uses {NameOf(use.Used)}");

        // The compiler copies a constant to where it is used, so only the source shows that use.
        IEnumerable<string> ofConstants =
            from file in files
            let text = File.ReadAllText(file)
            from type in ours
            where string.CompareOrdinal(LayerOf(type), LayerOfFile(file)) > 0 && !type.IsNested
            from field in type.Fields
            where field.HasConstant && Regex.IsMatch(text, $@"(?<!cref="")\b{type.Name}\.{field.Name}\b")
            select $"{Path.GetFileName(file)} uses {type.Name}.{field.Name}";
        string[] upward = [.. inCode.Concat(ofConstants).Distinct()];
        Assert.True(upward.Length == 0, string.Join('\n', upward));
    }

    [Theory]
    [InlineData("ExactPhf.Verifier")]
    [InlineData("ExactPhf.Core", "ExactPhf.Verifier", "Microsoft.VisualBasic.Core")]
    public void A_library_without_native_code_references_only(string library, params string[] allowed)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{library}.dll"));
        IEnumerable<string> referenced = module.AssemblyReferences.Select(reference => reference.Name);
        Assert.Empty(referenced.Where(name => !name.StartsWith("System", StringComparison.Ordinal)).Except(allowed));
        Assert.Empty(module.ModuleReferences);
    }

    [Fact]
    public void No_library_shows_its_internals_to_the_command_line()
    {
        List<string> friends =
        [
            .. Programs.Libraries
                .SelectMany(library => Assembly.Load(library).GetCustomAttributes<InternalsVisibleToAttribute>())
                .Select(friend => friend.AssemblyName),
        ];
        Assert.Contains("ExactPhf.Tests", friends);
        Assert.DoesNotContain(typeof(ExactPhf.Cli.Terminal).Assembly.GetName().Name, friends);
    }

    private static string[] SourcesIn(string layer) => Directory.GetFiles(layer, "*.cs", SearchOption.AllDirectories);

    private static string LayerOfFile(string file) => Path.GetRelativePath(Core, file)[..1];

    // The types that a file declares at its left margin.
    private static IEnumerable<string> DeclaredIn(string file)
    {
        const string Declaration =
            @"^(?:\w+ )+?(?:(?:class|struct|interface|enum|record(?: struct)?) (\w+)|delegate \S+ (\w+))";
        string text = File.ReadAllText(file);
        string space = Regex.Match(text, @"^namespace (\S+);", RegexOptions.Multiline).Groups[1].Value;
        return Regex.Matches(text, Declaration, RegexOptions.Multiline)
            .Select(match => $"{space}.{match.Groups[1].Value}{match.Groups[2].Value}");
    }

    // A nested type, the compiler's own among them, counts as its outermost type.
    private static string NameOf(TypeReference type) =>
        type.DeclaringType is { } outer ? NameOf(outer) : $"{type.Namespace}.{type.Name.Split('`')[0]}";

    private static IEnumerable<TypeReference> TypesUsedBy(TypeDefinition type)
    {
        IEnumerable<object?> operands = type.Methods
            .Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions.Select(instruction => instruction.Operand));
        object?[] mentions =
        [
            type.BaseType, .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields, .. type.Methods, .. operands,
        ];
        return mentions.SelectMany(TypesIn);
    }

    private static IEnumerable<TypeReference> TypesIn(object? mention) => mention switch
    {
        GenericParameter => [],
        GenericInstanceType generic => generic.GenericArguments.SelectMany(TypesIn).Append(generic.ElementType),
        TypeSpecification wrapper => TypesIn(wrapper.ElementType),
        TypeReference type => [type],
        FieldReference field => TypesIn(field.DeclaringType).Concat(TypesIn(field.FieldType)),
        GenericInstanceMethod method =>
            method.GenericArguments.SelectMany(TypesIn).Concat(TypesIn(method.ElementMethod)),
        MethodReference method => method.Parameters.Select(parameter => parameter.ParameterType)
            .Concat([method.DeclaringType, method.ReturnType])
            .SelectMany(TypesIn),
        _ => [],
    };
}
