package app;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class DoorTest {
  @Test
  public void usesItsSiblingsApi() {
    //#if ee >= 9
    String expected = "jakarta.inject.Provider";
    //#else
    //$String expected = "javax.inject.Provider";
    //#endif
    assertEquals(expected, new Door().open().getClass().getInterfaces()[0].getName());
  }
}
