using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference;

namespace LikeTypes.Analyzers.Generation;

/// <summary>What the planning of all of a project's stubs shares.</summary>
internal sealed class GenerationContext
{
    public GenerationContext(CompilationModel model)
    {
        Model = model;
        Names = new(model.Compilation);
        Project = new(model.Compilation, Names);
        Unseen = new(Names);
        Converter = new(Conversions, Names, Project, Unseen);
        Code = new(Conversions, Names, Converter);
    }

    public CompilationModel Model { get; }

    public Conversions Conversions => Model.Conversions;

    public TypeNames Names { get; }

    public ProjectTypes Project { get; }

    public UnseenCode Unseen { get; }

    public ConversionPlanner Converter { get; }

    public MemberCode Code { get; }
}
