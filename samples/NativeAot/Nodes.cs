namespace NativeAot;

internal abstract record Node;

internal sealed record Literal(object Value) : Node;

internal sealed record Variable(string Name) : Node;

internal sealed record Assignment(string Name, Node Value) : Node;

internal sealed record Negation(Node Operand) : Node;

internal sealed record Binary(Node Left, char Operator, Node Right) : Node;

internal sealed record Choice(Node Condition, Node WhenTrue, Node WhenFalse) : Node;
