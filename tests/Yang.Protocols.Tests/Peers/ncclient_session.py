"""Drives the calculator with ncclient, and prints a line for each result.

Usage: ncclient_session.py PORT USER CLIENT_KEY HOST_PUBLIC_KEY
"""
import sys

from ncclient import manager
from ncclient.operations import RPCError
from ncclient.xml_ import to_ele

NS = "urn:example:calculator"
port, user, key, host_key = sys.argv[1:]


def call(session, name, **parameters):
    body = "".join(f"<{leaf}>{value}</{leaf}>" for leaf, value in parameters.items())
    reply = to_ele(session.dispatch(to_ele(f"<{name} xmlns='{NS}'>{body}</{name}>")).xml)
    return " ".join(element.text for element in reply)


def store(session, target, name, value):
    session.edit_config(target=target, config=f"""
        <config xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'>
          <memories xmlns='{NS}'><memory><name>{name}</name><value>{value}</value></memory></memories>
        </config>""")


def refusal(attempt):
    try:
        return f"not refused: {attempt()}"
    except RPCError as error:
        return f"{error.type} {error.tag} {error.path.strip()}: {error.message}"


with manager.connect(host="127.0.0.1", port=int(port), username=user, key_filename=key, allow_agent=False, look_for_keys=False,
                     hostkey_b64=open(host_key).read().split()[1], timeout=60) as session:
    session.create_subscription()
    print(call(session, "add", x=2, y=3))
    print(session.take_notification(timeout=60).notification_ele.findtext(f".//{{{NS}}}result"))
    print(call(session, "divide", dividend=2, divisor=3))
    with session.locked("candidate"):
        store(session, "candidate", "pi", "3.14")
        store(session, "candidate", "e", "2.72")
        session.commit()
    wanted = ("subtree", f"<memories xmlns='{NS}'><memory><name>pi</name></memory></memories>")
    print(*(value.text for value in session.get_config("running", wanted).data.iter(f"{{{NS}}}value")))
    print(session.get_schema("calculator").data.split("{")[0].strip())
    print(refusal(lambda: call(session, "add", x="two", y=3)))
    print(refusal(lambda: call(session, "add", x=2)))
    print(refusal(lambda: call(session, "divide", dividend=1, divisor=0)))
    print(refusal(lambda: store(session, "running", "Pi", "3")))
