package addon;

public class Addon {
  public static void main(String[] args) { System.out.println(core.Core.api().get()); }
}
