# The checkout's own site: the invented exercise in examples/. For real use, run `tsunami-feed init`.
base_url: http://127.0.0.1:8000/
title: Tsunami alerts
mode: exercise
profile: "1.1"
inbox: examples
site: site
state: state
signing:
  key: keys/signing.key
  certificate: keys/signing.cer
