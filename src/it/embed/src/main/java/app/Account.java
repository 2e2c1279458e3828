package app;

public class Account {
  //#include(filename=../../shared/property.inc,replace=(TYPE=long,NAME=balance))
  private long balance;

  public long balance() {
    return balance;
  }
  //#end
}
