# An invented county's own site, for the exercise in the folder above. Its zones, streets and phone number are made up.
base_url: http://127.0.0.1:8000/
title: Example County tsunami alerts
mode: exercise
inbox: ..
site: ../../site-county
state: ../../state/county
signing: {key: ../../keys/signing.key, certificate: ../../keys/signing.cer}
operator: {name: Example County Emergency Office}
coast:
  name: Example County
  covers: [ORZ022]
  advice:
    warning: Walk to high ground. Do not drive.
    default: Know your way to high ground before you need it.
  contacts: [{name: Emergency office, phone: "+1 541 555 0100"}]
  evacuation_zones:
    file: zones.geojson
    field: tsunami
    kinds: {any: evacuate, from nearby: local}
  assembly_areas:
    - {name: Invented school, lat: 42.4063, lon: -124.4115}
    - {name: Invented water tower, lat: 42.3975, lon: -124.41}
    - {name: Invented park, lat: 42.056, lon: -124.282}
  basemap: streets.osm.pbf
