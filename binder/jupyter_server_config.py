# Gives the Voila in this Jupyter server dhviz's page. These lines can follow any others.
c = get_config()  # noqa: F821 - Jupyter defines it for the files that configure it
c.ServerApp.jpserver_extensions.update({"dhviz.server.extension": True})
