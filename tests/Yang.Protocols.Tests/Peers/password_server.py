"""An SSH server on 127.0.0.1 that takes one password and says hello; sshd would need an account of the machine.

Usage: password_server.py PORT HOST_KEY PASSWORD_FILE
"""
import socket
import sys

import paramiko

port, host_key, password = int(sys.argv[1]), paramiko.Ed25519Key(filename=sys.argv[2]), open(sys.argv[3], encoding="utf-8").read()


class Login(paramiko.ServerInterface):
    def get_allowed_auths(self, username):
        return "password"

    def check_auth_password(self, username, given):
        with open(sys.argv[3] + ".tried", "a", encoding="utf-8") as tried:
            print(given, file=tried)
        return paramiko.AUTH_SUCCESSFUL if given == password else paramiko.AUTH_FAILED

    def check_channel_request(self, kind, chanid):
        return paramiko.OPEN_SUCCEEDED


class Greeter(paramiko.SubsystemHandler):
    def start_subsystem(self, name, transport, channel):
        channel.recv(65536)
        channel.sendall(b"<hello xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'><capabilities><capability>"
                        b"urn:ietf:params:netconf:base:1.1</capability></capabilities><session-id>42</session-id></hello>]]>]]>")
        channel.recv(65536)


listener = socket.create_server(("127.0.0.1", port))
print("ready", flush=True)
while True:
    session = paramiko.Transport(listener.accept()[0])
    session.add_server_key(host_key)
    session.set_subsystem_handler("netconf", Greeter)
    session.start_server(server=Login())
