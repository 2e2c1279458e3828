package core;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class GreeterTest {
  @Test
  public void namesItsApi() {
    //#if ee >= 9
    String expected = "Hello from Jakarta, Ada";
    //#else
    //$String expected = "Hello from Java EE, Ada";
    //#endif
    assertEquals(expected, new Greeter().greeting(" Ada ").get());
  }
}
