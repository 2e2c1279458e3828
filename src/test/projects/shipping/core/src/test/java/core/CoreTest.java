package core;

public class CoreTest {
  @org.junit.Test public void namesItsApi() { org.junit.Assert.assertTrue(Core.api().get().contains(".inject")); }
}
