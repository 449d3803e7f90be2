from stability.cli.main import main

main()
