package app;

@lombok.Getter
public class Guest {
  //#if named
  private final String name = "Ada";
  //#else
  //$private final int number = 1;
  //#endif

  @Override
  public String toString() {
    //#if named
    return getName();
    //#else
    //$return "guest " + getNumber();
    //#endif
  }
}
