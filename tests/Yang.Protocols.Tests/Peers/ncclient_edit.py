"""ncclient_edit.py PORT URL: edits over SSH, and prints what curl then sees and gets."""

import subprocess
import sys

from ncclient import manager
from ncclient.transport.errors import AuthenticationError

port, url = sys.argv[1:]
HOSTNAME = f"{url}/restconf/data/switch:system/hostname"
EDIT = """<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">
  <system xmlns="urn:example:switch"><hostname>by-ssh</hostname></system></config>"""


def connect(password):
    return manager.connect(
        host="127.0.0.1", port=int(port), username="ann", password=password,
        hostkey_verify=False, look_for_keys=False, allow_agent=False,
    )


def curl(*options):
    command = ["curl", "-s", "--noproxy", "*", "-u", "ann:sesame", *options, HOSTNAME]
    return "".join(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())


def put():
    body = ["-H", "Content-Type: application/yang-data+json", "-d", '{"switch:hostname": "by-http"}']
    return curl("-X", "PUT", *body, "-o", "/dev/null", "-w", "%{http_code}")


try:
    connect("wrong")
except AuthenticationError:
    print("refused")

with connect("sesame") as session:
    session.edit_config(target="candidate", config=EDIT)
    session.commit()
    print(curl())
    with session.locked("running"):
        print(put())
    print(put())
    print(session.get_config("running").data.findtext(".//{urn:example:switch}hostname"))
