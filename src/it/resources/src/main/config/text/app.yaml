server:
  ##if stage == "live"
  #$port: 443
  ##else
  port: 8080
  ##endif
