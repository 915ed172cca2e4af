namespace Greeting;

/// <summary>The two versions of this library have no member in common.</summary>
public static class Greeter
{
    public static string Welcome() => "Welcome from version 2";
}
