"""What the NWS writes alike in every form: headings, zone lists, VTEC and headlines."""
