namespace NativeAot;

/// <summary>Evaluates a tree. The run-time types choose every overload and operator here.</summary>
internal sealed class Interpreter
{
    private readonly Dictionary<string, dynamic> _variables = new() { ["east"] = new Vector(1, 0), ["north"] = new Vector(0, 1) };

    public dynamic Evaluate(Node node) => Visit((dynamic)node);

    private dynamic Visit(Literal literal) => literal.Value;

    private dynamic Visit(Variable variable) => _variables[variable.Name];

    private dynamic Visit(Assignment assignment) => _variables[assignment.Name] = Evaluate(assignment.Value);

    private dynamic Visit(Negation negation) => -Evaluate(negation.Operand);

    private dynamic Visit(Choice choice) => Evaluate(Evaluate(choice.Condition) ? choice.WhenTrue : choice.WhenFalse);

    private dynamic Visit(Binary binary)
    {
        var (left, right) = (Evaluate(binary.Left), Evaluate(binary.Right));
        return binary.Operator switch
        {
            '+' => left + right,
            '-' => left - right,
            '*' => Multiply(left, right),
            '/' => left / right,
            '%' => left % right,
            '<' => left < right,
            _ => left > right,
        };
    }

    // Double dispatch: both operands choose among these.
    private static double Multiply(Vector left, Vector right) => (left.X * right.X) + (left.Y * right.Y);

    private static Vector Multiply(double factor, Vector vector) => vector * factor;

    private static string Multiply(string text, long times) => string.Concat(Enumerable.Repeat(text, (int)times));

    private static dynamic Multiply(dynamic left, dynamic right) => left * right;
}
